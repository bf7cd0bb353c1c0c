#include "milkrun/planner/input/time/dates.hpp"

#include <fmt/core.h>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using std::chrono::sys_days;

constexpr std::size_t year_digits = 4;

std::optional<sys_days> date_of(std::string_view year, std::string_view month, std::string_view day) {
    const std::string all = std::string(year).append(month).append(day);
    if (year.size() != year_digits || month.size() > 2 || day.size() > 2) return std::nullopt;
    if (all.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
    const auto number = [](std::string_view part) {
        return static_cast<int>(plain_number(part).value_or(0));
    };
    const auto date = std::chrono::year(number(year)) / number(month) / number(day);
    if (!date.ok()) return std::nullopt;
    return date;
}

/// A spreadsheet may save only two digits.
std::string full_year(std::string_view year) {
    return std::string(year.size() == 2 ? "20" : "").append(year);
}

/// "15 Jan 2027", "15-Jan-27" or "January 15, 2027".
std::optional<sys_days> date_with_month_name(std::string_view text) {
    constexpr std::size_t shortest_name = 3;
    const Words months =
        split("january february march april may june july august september october november december", ' ');
    std::string spaced(text);
    for (const char* mark : {"-", "/", ".", ","}) replace_all(spaced, mark, " ");
    Words parts = split(spaced, ' ');
    std::erase(parts, "");
    if (parts.size() != 3) return std::nullopt;
    const bool day_first = plain_number(parts[0]).has_value();
    const std::string name = folded(parts[day_first ? 1 : 0]);
    for (std::size_t month = 0; month < months.size(); ++month) {
        if (name.size() >= shortest_name && months[month].starts_with(name))
            return date_of(full_year(parts[2]), std::to_string(month + 1), parts[day_first ? 0 : 1]);
    }
    return std::nullopt;
}

}  // namespace

std::optional<sys_days> parse_iso_date(std::string_view text) {
    const Words parts = split(text, '-');
    return parts.size() == 3 ? date_of(parts[0], parts[1], parts[2]) : std::nullopt;
}

std::string iso_text(sys_days date) {
    const std::chrono::year_month_day parts(date);
    return fmt::format("{:04}-{:02}-{:02}", int(parts.year()), unsigned(parts.month()),
                       unsigned(parts.day()));
}

std::vector<sys_days> possible_dates(std::string_view text) {
    if (const auto date = date_with_month_name(text)) return {*date};
    text = text.substr(0, text.find_first_of(" T"));
    const std::size_t mark = text.find_first_of("-/.");
    if (mark == std::string_view::npos) return {};
    const Words parts = split(text, text[mark]);
    if (parts.size() != 3) return {};
    const std::string last_as_year = full_year(parts[2]);
    std::vector<sys_days> dates;
    for (const auto& date : {date_of(parts[0], parts[1], parts[2]), date_of(last_as_year, parts[1], parts[0]),
                             date_of(last_as_year, parts[0], parts[1])}) {
        if (date) dates.push_back(*date);
    }
    return dates;
}

}  // namespace milkrun::planner
