#include "milkrun/inventory/days/working_days.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/tolerances.hpp"

namespace milkrun::inventory {
namespace {

int weekday_of(std::chrono::sys_days date) {
    return static_cast<int>(std::chrono::weekday(date).iso_encoding()) - 1;
}

/// What is sold while the trucks rest counts on the working day before.
double sales_from(const CalendarRules& calendar, int weekday) {
    double sales = calendar.sales_on(weekday);
    for (int next = (weekday + 1) % days_in_a_week; !calendar.workdays.at(next);
         next = (next + 1) % days_in_a_week)
        sales += calendar.sales_on(next);
    return sales;
}

}  // namespace

std::vector<CycleDay> working_days_from(const Scenario& scenario, std::optional<std::chrono::sys_days> start,
                                        int count) {
    const CalendarRules calendar = scenario.calendar.value_or(CalendarRules{});
    const int first_weekday = start ? weekday_of(*start) : 0;
    std::vector<CycleDay> days;
    for (int offset = 0; std::ssize(days) < count; ++offset) {
        const int weekday = (first_weekday + offset) % days_in_a_week;
        if (!calendar.workdays.at(weekday)) continue;
        days.push_back(
            {.week = offset / days_in_a_week, .weekday = weekday, .sales = sales_from(calendar, weekday)});
        if (start) days.back().date = *start + std::chrono::days(offset);
    }
    return days;
}

int working_days_in_a_week(const Scenario& scenario) {
    const Weekdays workdays = scenario.calendar.value_or(CalendarRules{}).workdays;
    return static_cast<int>(std::count(workdays.begin(), workdays.end(), true));
}

const char* weekday_name(int weekday) {
    constexpr std::array<const char*, days_in_a_week> names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names.at(weekday);
}

WorkingDays::WorkingDays(const Scenario& scenario, std::vector<CycleDay> days)
    : days_(std::move(days)), held_share_of_sales_(scenario.costs.holding_on == HoldingOn::mean ? 0.5 : 0) {}

std::string WorkingDays::name_of_day(int day) const {
    const char* weekday = weekday_name(days_[day].weekday);
    return days_.back().week == 0 ? weekday : fmt::format("{} of week {}", weekday, days_[day].week + 1);
}

DaySet WorkingDays::days_among(const Weekdays& weekdays) const {
    DaySet days = 0;
    for (int day = 0; day < size(); ++day) {
        if (weekdays.at(days_[day].weekday)) days |= day_bit(day);
    }
    return days;
}

double WorkingDays::stock_slack(const Retailer& retailer) const {
    return check_tolerance * size() * retailer.demand;
}

}  // namespace milkrun::inventory
