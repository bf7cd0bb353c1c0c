#include "milkrun/inventory/days/schedule_pricing.hpp"

#include "milkrun/inventory/days/schedule_violations.hpp"
#include "milkrun/inventory/days/trip_pricing.hpp"

namespace milkrun::inventory {

Drops drops_of(const StockCycle& stock) {
    Drops drops;
    for (std::size_t at = 0; at < stock.days.size(); ++at) drops.push_back({stock.days[at], stock.drops[at]});
    return drops;
}

Schedule price_schedule(const Scenario& scenario, const Cycle& cycle, ScheduleDraft draft) {
    Schedule schedule = price_trips(scenario, cycle, std::move(draft));
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const Retailer& retailer = scenario.retailers[index];
        if (retailer.demand <= 0) continue;
        StockCycle& stock = schedule.stocks[index];
        stock.safety = scenario.safety_stock(retailer);
        const Cycle::StockLevels levels = cycle.stock_of(retailer.demand, stock.safety, drops_of(stock));
        stock.opening = levels.opening;
        stock.peak = levels.peak;
        stock.mean = levels.held / cycle.size();
        schedule.cost.running.holding += scenario.holding(retailer) * levels.held / cycle.size();
        schedule.activity.mean_stock += levels.held / cycle.size();
    }
    add_cycle_violations(scenario, cycle, schedule);
    return schedule;
}

}  // namespace milkrun::inventory
