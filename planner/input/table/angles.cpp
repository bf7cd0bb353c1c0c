#include "milkrun/planner/input/table/angles.hpp"

#include <cmath>

#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using TwoTexts = std::pair<std::string, std::string>;

constexpr double parts_in_a_degree = 60;
constexpr std::string_view hemispheres = "NSEWnsew";
constexpr const char* angle_fault =
    "is not a finite number of degrees. Write it as in -79.8365, 79.8365 W or 79\u00B050'11.4\"W.";
constexpr const char* position_fault =
    R"(is no position. Write it as "52.37, 4.89" (lat, lon) or as POINT (4.89 52.37).)";

Words words_between_spaces(std::string_view text) {
    Words words = split(text, ' ');
    std::erase(words, "");
    return words;
}

bool is_hemisphere(char letter) {
    return hemispheres.find(letter) != std::string_view::npos;
}

/// Degrees, then perhaps minutes and seconds. Only the last may have decimals.
std::optional<double> sum_of_sixtieths(std::string text) {
    for (const char* mark : {"\u00B0", "\u00BA", "\u02DA", "\u2032", "\u2033", "\u2019", "\u201D", "\u00B4",
                             "'", "\"", ":", "deg"})
        replace_all(text, mark, " ");
    const Words parts = words_between_spaces(text);
    if (parts.empty() || parts.size() > 3) return std::nullopt;
    double degrees = 0;
    double weight = 1;
    for (const std::string_view& part : parts) {
        const std::optional<double> count = is_digit(part.front()) ? degrees_number(part) : std::nullopt;
        if (!count || (weight < 1 && *count > parts_in_a_degree)) return std::nullopt;
        if (&part != &parts.back() && *count != std::floor(*count)) return std::nullopt;
        degrees += *count * weight;
        weight /= parts_in_a_degree;
    }
    return degrees;
}

Reading<double> spelt_out_angle(std::string text, Range axis) {
    char letter = 0;
    if (!text.empty() && is_hemisphere(text.back())) {
        letter = text.back();
        text.pop_back();
    } else if (!text.empty() && is_hemisphere(text.front())) {
        letter = text.front();
        text = tidy(text.substr(1));
    }
    letter = static_cast<char>(std::toupper(letter));
    replace_all(text, "\u2212", "-");
    const bool has_minus = text.starts_with('-');
    const std::optional<double> size = sum_of_sixtieths(text.substr(has_minus ? 1 : 0));
    if (!size || (has_minus && (letter == 'N' || letter == 'E'))) return {{}, angle_fault};
    if (letter != 0 && (letter == 'N' || letter == 'S') != (axis == Range::latitude))
        return {{}, "has the letter of the other axis. Check that latitude and longitude are not swapped."};
    return {has_minus || letter == 'S' || letter == 'W' ? 0 - *size : *size};
}

/// Two angles that each start or end with their letter; the latitude first.
std::optional<TwoTexts> lettered_angles(const std::string& text) {
    const std::size_t first = text.find_first_of("NSEW");
    const std::size_t second = text.find_last_of("NSEW");
    if (first == second) return std::nullopt;
    const bool starts_with_latitude = text[first] == 'N' || text[first] == 'S';
    if (starts_with_latitude == (text[second] == 'N' || text[second] == 'S')) return std::nullopt;
    const std::size_t cut = first == 0 ? second : first + 1;
    std::string before = text.substr(0, cut);
    before.erase(before.find_last_not_of(",;/ ") + 1);
    const std::string after = text.substr(std::min(text.find_first_not_of(",;/ ", cut), text.size()));
    return starts_with_latitude ? TwoTexts{before, after} : TwoTexts{after, before};
}

/// With decimal commas, a semicolon or a space parts the two. WKT may have a height behind them.
std::optional<TwoTexts> two_coordinates(std::string text, bool is_wkt) {
    replace_all(text, " ,", ", ");
    for (const std::string_view mark : {";", ", "}) {
        const std::size_t cut = text.find(mark);
        if (cut != std::string::npos) return TwoTexts{text.substr(0, cut), text.substr(cut + mark.size())};
    }
    const Words parts = text.find(' ') == std::string::npos ? split(text, ',') : words_between_spaces(text);
    if (parts.size() != 2 && (!is_wkt || parts.size() != 3)) return std::nullopt;
    return TwoTexts{parts[0], parts[1]};
}

Reading<double> planar_coordinate(const std::string& text) {
    const std::optional<double> value = degrees_number(tidy(text));
    if (!value) return {{}, position_fault};
    std::string fault = fault_in(*value, Range::coordinate);
    return {fault.empty() ? value : std::nullopt, std::move(fault)};
}

}  // namespace

Reading<double> parse_angle(std::string_view text, Range axis) {
    Reading<double> angle{degrees_number(text)};
    if (!angle.value) angle = spelt_out_angle(tidy(text), axis);
    if (angle.value) angle.fault = fault_in(*angle.value, axis);
    if (!angle.fault.empty()) angle.value.reset();
    return angle;
}

Reading<routing::Position> parse_position(std::string_view cell, bool on_globe) {
    const std::size_t open = cell.find_first_of("([");
    const bool is_wkt = open != std::string_view::npos && open > 0;
    if (is_wkt && !is_among(folded(cell.substr(0, open)), {"point", "pointz", "srid4326point"}))
        return {{}, position_fault};
    if (open != std::string_view::npos) {
        if (!cell.ends_with(')') && !cell.ends_with(']')) return {{}, position_fault};
        cell = cell.substr(open + 1, cell.size() - open - 2);
    }
    const std::string text = tidy(cell);
    std::optional<TwoTexts> parts = on_globe && !is_wkt ? lettered_angles(text) : std::nullopt;
    if (!parts) parts = two_coordinates(text, is_wkt);
    if (!parts) return {{}, position_fault};
    auto& [across, up] = *parts;
    if (on_globe && !is_wkt) std::swap(across, up);
    const Reading<double> x = on_globe ? parse_angle(across, Range::longitude) : planar_coordinate(across);
    const Reading<double> y = on_globe ? parse_angle(up, Range::latitude) : planar_coordinate(up);
    if (x.value && y.value) return {routing::Position{*x.value, *y.value}};
    const std::string& fault = y.value ? x.fault : y.fault;
    return {{}, fault == angle_fault ? position_fault : fault};
}

}  // namespace milkrun::planner
