#include "milkrun/inventory/days/horizon.hpp"

#include "milkrun/inventory/dispatch.hpp"

namespace milkrun::inventory {

std::vector<CycleDay> dispatch_days(const Scenario& scenario) {
    std::optional<std::chrono::sys_days> start = scenario.dispatch.start;
    if (!start && scenario.calendar) start = scenario.calendar->start;
    return working_days_from(scenario, start, scenario.dispatch.days);
}

Horizon::Horizon(const Scenario& scenario)
    : WorkingDays(scenario, dispatch_days(scenario)), scenario_(scenario), sold_before_{0} {
    for (const CycleDay& day : days()) sold_before_.push_back(sold_before_.back() + day.sales);
}

double Horizon::cover(const Retailer& retailer) const {
    const double days_of_demand = (*retailer.stock - scenario_.safety_stock(retailer)) / retailer.demand;
    if (days_of_demand < 0) return 0;
    for (int day = 0; day < size(); ++day) {
        if (days_of_demand < sold_before_[day + 1])
            return day + (days_of_demand - sold_before_[day]) / days()[day].sales;
    }
    return size() + (days_of_demand - sold_before_.back()) / scenario_.mean_sales();
}

double Horizon::lasting_drop(const Retailer& retailer, DaySet delivery_days, int day, double earlier) const {
    if (retailer.demand <= 0) return 0;
    int last = day;
    while (last + 1 < size() && !has_day(delivery_days, last + 1)) ++last;
    return need_by(retailer, last) - earlier;
}

}  // namespace milkrun::inventory
