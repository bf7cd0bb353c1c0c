#include "milkrun/inventory/dispatch/dispatch_notes.hpp"

#include <fmt/core.h>

#include <map>

#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

/// Why the retailer would be short on that day even with all trucks to itself. Null if it would not.
const char* own_obstacle(const DispatchModel& model, const Shortage& shortage) {
    const int site = node_of(shortage.retailer);
    const Retailer& retailer = model.retailer(site);
    const Corridor& corridor = model.corridors()[site];
    const int day = shortage.day;
    const double most = corridor.most[day];
    if (model.horizon.need_by(retailer, day) <= most + corridor.tolerance) return nullptr;
    const auto is_grounded = [](const Vehicle& vehicle) { return vehicle.trucks == 0; };
    if (std::all_of(model.scenario.fleet.begin(), model.scenario.fleet.end(), is_grounded))
        return "fleet.trucks is 0";
    if (!model.largest_for(site)) return "no truck can be there and back within the hours, or on the roads";
    const DepotStock& depot = model.scenario.depot_stock;
    if (depot.stock && most >= *depot.stock + (day + 1) * depot.supply) return "the depot has too little";
    if (!retailer.days.at(model.horizon.days()[day].weekday)) return "it takes no deliveries on that day";
    const double fullest = model.horizon.stock_alone(retailer, day) + most;
    if (fullest >= retailer.storage.value_or(infinity) - corridor.tolerance)
        return "its storage is too small";
    return model.problem.splits ? "the trucks are too small"
                                : "one truck brings too little, and policy.split_deliveries is false";
}

bool depot_runs_dry(const DepotStock& depot, const Schedule& dispatch) {
    constexpr double nearly_all = 0.99;
    double shipped = 0;
    for (int day = 0; depot.stock && day <= dispatch.shortages.back().day; ++day) {
        shipped += dispatch.days[day].load;
        if (shipped >= nearly_all * (*depot.stock + (day + 1) * depot.supply)) return true;
    }
    return false;
}

}  // namespace

void note_shortages(const DispatchModel& model, const Schedule& dispatch, Notes& notes) {
    std::map<std::string, std::vector<std::string>> by_obstacle;
    std::vector<std::string> rationed;
    std::vector<bool> named(model.scenario.retailers.size());
    for (const Shortage& shortage : dispatch.shortages) {
        if (named[shortage.retailer]) continue;
        named[shortage.retailer] = true;
        const char* obstacle = own_obstacle(model, shortage);
        (obstacle != nullptr ? by_obstacle[obstacle] : rationed)
            .push_back(model.scenario.retailers[shortage.retailer].id);
    }
    for (const auto& [obstacle, ids] : by_obstacle)
        notes.push_back(fmt::format("No plan keeps {} from running short: {}.", some_of(ids), obstacle));
    if (rationed.empty()) return;
    notes.push_back(fmt::format("No plan was found that keeps {} from running short too. {}",
                                some_of(rationed),
                                depot_runs_dry(model.scenario.depot_stock, dispatch)
                                    ? "The depot runs out: raise depot.stock or depot.supply."
                                    : "More trucks, trips or hours would help."));
}

void note_closing_stock(const Scenario& scenario, const Horizon& horizon, const Schedule& dispatch,
                        Notes& notes) {
    std::vector<std::string> ids;
    double lacking = 0;
    for (std::size_t index = 0; index < dispatch.stocks.size(); ++index) {
        const StockCycle& stock = dispatch.stocks[index];
        const Retailer& retailer = scenario.retailers[index];
        if (!stock.target || stock.closing >= *stock.target - horizon.stock_slack(retailer)) continue;
        ids.push_back(retailer.id);
        lacking += *stock.target - stock.closing;
    }
    if (ids.empty()) return;
    notes.push_back(fmt::format(
        "The closing stock that carries on the schedule is not reached for {}, by {} in all: {}. Later "
        "dispatches have to catch up.",
        counted(std::ssize(ids), "retailer"), figure(lacking), some_of(ids)));
}

}  // namespace milkrun::inventory
