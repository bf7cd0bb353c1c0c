#include "milkrun/inventory/days/cycle.hpp"

namespace milkrun::inventory {

static_assert(max_schedule_weeks * days_in_a_week <= routing::days::max_days);

std::vector<CycleDay> cycle_days(const Scenario& scenario) {
    return working_days_from(scenario, scenario.calendar.value_or(CalendarRules{}).start,
                             scenario.schedule.weeks * working_days_in_a_week(scenario));
}

Cycle::Cycle(const Scenario& scenario)
    : WorkingDays(scenario, cycle_days(scenario)), weeks_(scenario.schedule.weeks) {
    for (int day = 0; day < size(); ++day) {
        double sold = 0;
        double held = 0;
        for (int gap = 0; gap <= size(); ++gap) {
            sold_.push_back(sold);
            held_.push_back(held);
            const double sales = days()[(day + gap) % size()].sales;
            sold += sales;
            held += sales * (gap + held_share_of_sales());  // It has waited `gap` nights.
        }
    }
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

double Cycle::lasting_drop(const Retailer& retailer, DaySet delivery_days, int day,
                           double /*earlier*/) const {
    return retailer.demand * sold(day, gap_after(delivery_days, day));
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
        const double sold = demand * days()[day].sales;
        level -= sold;
        lowest = std::min(lowest, level);
        held += level + held_share_of_sales() * sold;
    }
    const double opening = std::max(safety - lowest, 0.0);
    return {.opening = opening,
            .peak = drops.empty() ? opening : opening + highest,
            .held = held + size() * opening};
}

}  // namespace milkrun::inventory
