#include "milkrun/planner/input/time/dates.hpp"

#include <algorithm>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using std::chrono::sys_days;

constexpr std::size_t year_digits = 4;
constexpr std::size_t compact_date_digits = 8;
/// Two digits from this one on are a year of the 1900s.
constexpr int first_short_year_of_1900s = 69;
constexpr std::size_t shortest_name = 3;

constexpr std::array<std::string_view, 12> month_names{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> day_names{"monday", "tuesday",  "wednesday", "thursday",
                                                    "friday", "saturday", "sunday"};

/// A day, a month or a year.
struct DatePart {
    int number = 0;
    std::size_t digits = 0;  ///< 0 for the name of a month.
};

bool is_date_mark(char letter) {
    return letter == '-' || letter == '/' || letter == '.' || letter == ',' || letter == ' ';
}

/// From 1; 0 if the word starts none of the names.
int number_among(std::span<const std::string_view> names, std::string_view word) {
    for (std::size_t at = 0; at < names.size() && word.size() >= shortest_name; ++at) {
        if (names[at].starts_with(word)) return static_cast<int>(at) + 1;
    }
    return 0;
}

DatePart part_of(std::string_view digits) {
    DatePart part{.digits = digits.size()};
    for (const char digit : digits.substr(0, year_digits)) part.number = part.number * 10 + (digit - '0');
    return part;
}

/// Whether what follows a date could be a time of day.
bool is_time_or_nothing(std::string_view rest) {
    const bool is_set_off = rest.find_first_of(" T,:") == 0;
    return rest.empty() || rest == "." || rest == "Z" ||
           (is_set_off && rest.find(':') != std::string_view::npos);
}

std::optional<std::array<DatePart, 3>> date_parts(std::string_view text) {
    std::array<DatePart, 3> parts;
    std::size_t count = 0;
    while (count < parts.size()) {
        while (!text.empty() && is_date_mark(text.front())) text.remove_prefix(1);
        if (text.empty()) return std::nullopt;
        const bool is_number = is_digit(text.front());
        std::size_t size = 1;
        while (size < text.size() && is_digit(text[size]) == is_number && !is_date_mark(text[size])) ++size;
        const std::string_view word = text.substr(0, size);
        text.remove_prefix(size);
        if (is_number && count == 0 && size == compact_date_digits) {
            parts = {part_of(word.substr(0, year_digits)), part_of(word.substr(year_digits, 2)),
                     part_of(word.substr(year_digits + 2))};
            break;
        }
        const std::string name = is_number ? "" : folded(word);
        const int month = number_among(month_names, name);
        if (is_number || month > 0) {
            parts.at(count) = is_number ? part_of(word) : DatePart{month, 0};
            ++count;
        } else if (number_among(day_names, name) == 0 && !is_among(name, {"st", "nd", "rd", "th", "of"})) {
            return std::nullopt;
        }
    }
    return is_time_or_nothing(text) ? std::optional(parts) : std::nullopt;
}

std::optional<sys_days> date_of(DatePart year, DatePart month, DatePart day) {
    if ((year.digits != year_digits && year.digits != 2) || month.digits > 2) return std::nullopt;
    if (day.digits == 0 || day.digits > 2) return std::nullopt;
    if (year.digits == 2) year.number += year.number >= first_short_year_of_1900s ? 1900 : 2000;
    const auto date = std::chrono::year(year.number) / month.number / day.number;
    if (!date.ok()) return std::nullopt;
    return date;
}

}  // namespace

DateReadings date_readings(std::string_view text) {
    const auto parts = date_parts(text);
    if (!parts) return {};
    const auto [first, second, third] = *parts;
    const auto in_any_order = [](std::optional<sys_days> date) { return DateReadings{date, date, date}; };
    if (first.digits == year_digits) return in_any_order(date_of(first, second, third));
    if (first.digits == 0) return in_any_order(date_of(third, first, second));
    if (second.digits == 0) return in_any_order(date_of(third, second, first));
    return {date_of(third, second, first), date_of(third, first, second), date_of(first, second, third)};
}

std::optional<sys_days> parse_date(std::string_view text) {
    const auto [day_first, month_first, year_first] = date_readings(text);
    return day_first == month_first && day_first == year_first ? day_first : std::nullopt;
}

}  // namespace milkrun::planner
