#include "milkrun/inventory/days/dispatch_pricing.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/days/trip_pricing.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

void report_shortages(const Scenario& scenario, const Horizon& horizon, std::span<const Shortage> shortages,
                      Schedule& dispatch) {
    if (shortages.empty()) return;
    const Shortage& first = shortages.front();
    const Retailer& retailer = scenario.retailers[first.retailer];
    std::string what = fmt::format("ends the day {} short{}", figure(first.quantity),
                                   scenario.safety_stock(retailer) > 0 ? " of its safety stock" : "");
    if (shortages.size() > 1) what += ", and is short on " + counted(std::ssize(shortages) - 1, "later day");
    dispatch.violations.push_back(violation(horizon, Rule::shortage, first.day, "", retailer.id, what));
}

void follow_stock(const Scenario& scenario, const Horizon& horizon, int index, Schedule& dispatch) {
    const Retailer& retailer = scenario.retailers[index];
    const double slack = horizon.stock_slack(retailer);
    const std::size_t known_shortages = dispatch.shortages.size();
    StockCycle& stock = dispatch.stocks[index];
    stock.safety = scenario.safety_stock(retailer);
    stock.opening = *retailer.stock;
    stock.peak = stock.opening;
    stock.cover = horizon.cover(retailer);
    double level = stock.opening;
    double held = 0;
    std::size_t visit = 0;
    for (int day = 0; day < horizon.size(); ++day) {
        if (visit < stock.days.size() && stock.days[visit] == day) {
            stock.before.push_back(level);
            level += stock.drops[visit];
            ++visit;
            stock.peak = std::max(stock.peak, level);
            if (level > retailer.storage.value_or(infinity) + slack) {
                dispatch.violations.push_back(
                    violation(horizon, Rule::storage, day, "", retailer.id,
                              fmt::format("would hold {}, over its storage of {}", figure(level),
                                          figure(*retailer.storage))));
            }
        }
        const double sold = retailer.demand * horizon.days()[day].sales;
        level -= sold;
        held += level + horizon.held_share_of_sales() * sold;
        if (level < stock.safety - slack) dispatch.shortages.push_back({index, day, stock.safety - level});
    }
    stock.closing = level;
    dispatch.cost.running.holding += scenario.holding(retailer) * held / horizon.size();
    dispatch.activity.mean_stock += held / horizon.size();
    report_shortages(scenario, horizon, std::span(dispatch.shortages).subspan(known_shortages), dispatch);
}

void follow_depot_stock(const DepotStock& depot, const Horizon& horizon, Schedule& dispatch) {
    double had = *depot.stock;
    double shipped = 0;
    double held = 0;
    for (int day = 0; day < horizon.size(); ++day) {
        const double load = dispatch.days[day].load;
        had += depot.supply;
        if (load > 0 && exceeds(shipped + load, had)) {
            dispatch.violations.push_back(
                violation(horizon, Rule::depot_stock, day, "", "",
                          fmt::format("the trips load {}, but the depot has {}", figure(load),
                                      figure(std::max(0.0, had - shipped)))));
        }
        shipped += load;
        held += had - shipped;
    }
    dispatch.cost.depot_holding = depot.holding * held / horizon.size();
    dispatch.cost.running.holding += dispatch.cost.depot_holding;
}

}  // namespace

Schedule price_dispatch(const Scenario& scenario, const Horizon& horizon, ScheduleDraft draft) {
    Schedule dispatch = price_trips(scenario, horizon, std::move(draft));
    dispatch.repeats = false;
    for (int index = 0; index < std::ssize(scenario.retailers); ++index) {
        if (scenario.retailers[index].demand > 0) follow_stock(scenario, horizon, index, dispatch);
    }
    if (scenario.depot_stock.stock) follow_depot_stock(scenario.depot_stock, horizon, dispatch);
    std::stable_sort(dispatch.shortages.begin(), dispatch.shortages.end(),
                     [](const Shortage& a, const Shortage& b) { return a.day < b.day; });
    return dispatch;
}

}  // namespace milkrun::inventory
