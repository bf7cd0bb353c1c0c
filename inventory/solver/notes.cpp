#include "milkrun/inventory/solver/notes.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

template <typename Item, typename Test>
bool any_of(const std::vector<Item>& items, Test test) {
    return std::any_of(items.begin(), items.end(), test);
}

/// A key, and whether the scenario uses it.
using Keys = std::initializer_list<std::pair<const char*, bool>>;

void note_unobeyed(Keys keys, const char* result, const char* command, Notes& notes) {
    std::vector<std::string> used;
    for (const auto& [key, is_used] : keys) {
        if (is_used) used.emplace_back(key);
    }
    if (used.empty()) return;
    notes.push_back(
        fmt::format("{} does not obey {}; `milkrun {}` does.", result, joined(used, ", "), command));
}

void note_plan_only(const char* result, const Scenario& scenario, Notes& notes) {
    note_unobeyed(
        {{"fleet.max_routes", any_of(scenario.fleet, [](const Vehicle& type) { return type.max_routes; })},
         {"policy.routes", scenario.policy.routes.has_value()},
         {"policy.base_rate", scenario.policy.base_rate.has_value()}},
        result, "plan", notes);
}

void note_dispatch_only(const char* result, const Scenario& scenario, Notes& notes) {
    note_unobeyed({{"the depot's stock", scenario.depot_stock.stock.has_value()}}, result, "dispatch", notes);
}

}  // namespace

void note_rules_for_schedule(const Scenario& scenario, Notes& notes) {
    const std::vector<Retailer>& retailers = scenario.retailers;
    const std::vector<Vehicle>& fleet = scenario.fleet;
    note_unobeyed(
        {{"retailers' days", any_of(retailers, [](const Retailer& site) { return site.days != every_day; })},
         {"retailers' opens and closes",
          any_of(retailers, [](const Retailer& site) { return !site.hours.all_day(); })},
         {"retailers' stop_time", any_of(retailers, [](const Retailer& site) { return site.stop_time; })},
         {"retailers' visits", any_of(retailers, [](const Retailer& site) { return site.visits; })},
         {"depot.opens and depot.closes",
          !scenario.depot_hours.all_day() ||
              any_of(scenario.more_depots, [](const Depot& depot) { return !depot.hours.all_day(); })},
         {"distance.times", scenario.times.has_value()},
         {"costs.holding_on", scenario.costs.holding_on != HoldingOn::mean},
         {"fleet.trucks", any_of(fleet, [](const Vehicle& type) { return type.trucks; })},
         {"fleet.per_truck", any_of(fleet, [](const Vehicle& type) { return type.per_truck > 0; })},
         {"fleet.load_time", any_of(fleet, [](const Vehicle& type) { return type.load_time > 0; })},
         {"fleet.max_trips", any_of(fleet, [](const Vehicle& type) { return type.max_trips; })},
         {"schedule.weeks", scenario.schedule.weeks != ScheduleRules{}.weeks}},
        "A plan of fixed routes", "schedule", notes);
    note_dispatch_only("A plan of fixed routes", scenario, notes);
}

void note_rules_for_plan(const Scenario& scenario, Notes& notes) {
    note_plan_only("A schedule", scenario, notes);
    note_dispatch_only("A schedule", scenario, notes);
}

void note_rules_beside_dispatch(const Scenario& scenario, Notes& notes) {
    const std::vector<Retailer>& retailers = scenario.retailers;
    const Intervals::Kind intervals = scenario.policy.intervals.kind;
    note_plan_only("A dispatch", scenario, notes);
    note_unobeyed(
        {{"retailers' visits", any_of(retailers, [](const Retailer& site) { return site.visits; })},
         {"max_interval",
          any_of(retailers, [&](const Retailer& site) { return scenario.max_interval(site) < infinity; })},
         {"policy.max_frequency", scenario.policy.max_frequency < 1},
         {"policy.intervals",
          intervals == Intervals::Kind::listed || intervals == Intervals::Kind::power_of_two}},
        "A dispatch goes by stock alone, and", "schedule", notes);
}

void note_idle_retailers(const Scenario& scenario, Notes& notes) {
    std::vector<std::string> idle;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand <= 0) idle.push_back(retailer.id);
    }
    if (idle.empty()) return;
    notes.push_back(fmt::format("Left out {} with zero demand: {}.", counted(std::ssize(idle), "retailer"),
                                some_of(idle)));
}

void note_broken_start(const char* kind, std::size_t violations, const std::string& first, bool mended,
                       Notes& notes) {
    notes.push_back(fmt::format("The starting {} breaks {} here (first: {}), {}.", kind,
                                counted(static_cast<long long>(violations), "rule"), first,
                                mended ? "so the saving is over a mended copy" : "and could not be mended"));
}

void note_token_routes(const Model& model, const std::vector<PlannedRoute>& routes, Notes& notes) {
    const routing::Sharing& sharing = model.problem.sharing;
    if (!model.problem.routes || sharing.least == 1) return;
    const double token_rate = 2 * double(sharing.least) * model.grid.point;
    std::vector<std::string> tokens;
    for (const PlannedRoute& route : routes) {
        const Delivery& stop = route.stops.front();
        const double demand = model.scenario.rate(model.scenario.retailers[stop.retailer]);
        if (route.stops.size() == 1 && stop.rate < std::min(demand, token_rate)) tokens.push_back(route.id);
    }
    if (tokens.empty()) return;
    notes.push_back(fmt::format(
        "policy.routes asks for more routes than pay, which leaves next to nothing on {}. Lower it, or set "
        "policy.base_rate to the least share that is worth a trip.",
        some_of(tokens)));
}

}  // namespace milkrun::inventory
