#include "milkrun/inventory/days/cycle.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/tolerances.hpp"

namespace milkrun::inventory {
namespace {

static_assert(max_schedule_weeks * days_in_a_week <= routing::days::max_days);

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

std::vector<CycleDay> cycle_days(const Scenario& scenario) {
    const CalendarRules calendar = scenario.calendar.value_or(CalendarRules{});
    const int first_weekday = calendar.start ? weekday_of(*calendar.start) : 0;
    std::vector<CycleDay> days;
    for (int offset = 0; offset < scenario.schedule.weeks * days_in_a_week; ++offset) {
        const int weekday = (first_weekday + offset) % days_in_a_week;
        if (!calendar.workdays.at(weekday)) continue;
        days.push_back(
            {.week = offset / days_in_a_week, .weekday = weekday, .sales = sales_from(calendar, weekday)});
        if (calendar.start) days.back().date = *calendar.start + std::chrono::days(offset);
    }
    return days;
}

const char* weekday_name(int weekday) {
    constexpr std::array<const char*, days_in_a_week> names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names.at(weekday);
}

Cycle::Cycle(const Scenario& scenario)
    : days_(cycle_days(scenario)),
      weeks_(scenario.schedule.weeks),
      held_share_of_sales_(scenario.costs.holding_on == HoldingOn::mean ? 0.5 : 0) {
    for (int day = 0; day < size(); ++day) {
        double sold = 0;
        double held = 0;
        for (int gap = 0; gap <= size(); ++gap) {
            sold_.push_back(sold);
            held_.push_back(held);
            const double sales = days_[(day + gap) % size()].sales;
            sold += sales;
            held += sales * (gap + held_share_of_sales_);  // It has waited `gap` nights.
        }
    }
}

std::string Cycle::name_of_day(int day) const {
    const char* weekday = weekday_name(days_[day].weekday);
    return weeks_ == 1 ? weekday : fmt::format("{} of week {}", weekday, days_[day].week + 1);
}

DaySet Cycle::days_among(const Weekdays& weekdays) const {
    DaySet days = 0;
    for (int day = 0; day < size(); ++day) {
        if (weekdays.at(days_[day].weekday)) days |= day_bit(day);
    }
    return days;
}

DaySet Cycle::every_week(DaySet first_week) const {
    DaySet days = 0;
    for (int week = 0; week < weeks_; ++week) days |= first_week << unsigned(week * week_size());
    return days;
}

DaySet Cycle::evenly(int count, int first) const {
    DaySet days = 0;
    for (int visit = 0; visit < count; ++visit) days |= day_bit((first + visit * size() / count) % size());
    return days;
}

int Cycle::gap_after(DaySet days, int day) const {
    int gap = 1;
    while (gap < size() && !has_day(days, (day + gap) % size())) ++gap;
    return gap;
}

double Cycle::stock_slack(const Retailer& retailer) const {
    return check_tolerance * size() * retailer.demand;
}

Cycle::StockLevels Cycle::stock_of(double demand, double safety, const Drops& drops) const {
    double level = 0;  // Above the opening stock.
    double lowest = infinity;
    double highest = -infinity;
    double held = 0;
    auto drop = drops.begin();
    for (int day = 0; day < size(); ++day) {
        if (drop != drops.end() && drop->day == day) {
            level += drop->quantity;
            highest = std::max(highest, level);
            ++drop;
        }
        const double sold = demand * days_[day].sales;
        level -= sold;
        lowest = std::min(lowest, level);
        held += level + held_share_of_sales_ * sold;
    }
    const double opening = std::max(safety - lowest, 0.0);
    return {.opening = opening,
            .peak = drops.empty() ? opening : opening + highest,
            .held = held + size() * opening};
}

}  // namespace milkrun::inventory
