#include "milkrun/planner/support/units.hpp"

#include <array>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

struct Unit {
    double size = 0;
    std::string_view spellings;  ///< Folded, with its name first.
};

constexpr double days_in_a_year = 365.25;

constexpr auto distance_units = std::to_array<Unit>({
    {metres_in_a_kilometre, "kilometres km kms kilometre kilometer kilometers"},
    {metres_in_a_mile, "miles mi mile"},
    {1, "metres m metre meter meters"},
});

constexpr auto periods = std::to_array<Unit>({
    {1.0 / 24, "hour hours hourly"},
    {1, "day days daily calendarday"},
    {7, "week weeks weekly wk"},
    {14, "fortnight fortnights fortnightly"},
    {days_in_a_year / 12, "month months monthly"},
    {days_in_a_year / 4, "quarter quarters quarterly"},
    {days_in_a_year, "year years yearly annual annum yr"},
});

std::optional<double> size_of(std::string_view word, std::span<const Unit> units) {
    const std::string key = folded(word);
    for (const Unit& unit : units) {
        if (is_listed(key, unit.spellings)) return unit.size;
    }
    return std::nullopt;
}

std::string_view name_of(double size, std::span<const Unit> units) {
    for (const Unit& unit : units) {
        if (unit.size == size) return unit.spellings.substr(0, unit.spellings.find(' '));
    }
    return {};
}

}  // namespace

std::optional<double> metres_in(std::string_view unit) {
    return size_of(unit, distance_units);
}

std::string_view distance_unit_name(double metres) {
    return name_of(metres, distance_units);
}

std::optional<double> days_in(std::string_view period) {
    return size_of(period, periods);
}

std::string_view period_name(double days) {
    return name_of(days, periods);
}

}  // namespace milkrun::planner
