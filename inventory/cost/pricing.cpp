#include "milkrun/inventory/cost/pricing.hpp"

#include "milkrun/inventory/cost/route_cost.hpp"
#include "milkrun/inventory/cost/violations.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/names.hpp"
#include "milkrun/routing/model/vehicle_assignment.hpp"

namespace milkrun::inventory {
namespace {

/// A missing road adds no length here; it is reported as a broken rule.
Workload workload(const Scenario& scenario, const Draft& draft, int depot) {
    Workload work{.stops = static_cast<int>(draft.stops.size())};
    int at = scenario.depot_node(depot);
    const auto drive_to = [&](int node) {
        const double leg = scenario.distances(at, node);
        if (leg < infinity) work.length += leg;
        at = node;
    };
    for (const Draft::Stop& stop : draft.stops) {
        const Retailer& retailer = scenario.retailers[stop.retailer];
        drive_to(node_of(stop.retailer));
        work.rate += stop.rate;
        work.holding_weight += scenario.holding(retailer) * stop.rate;
        work.longest = std::min(work.longest, longest_interval(scenario, retailer));
    }
    drive_to(scenario.depot_node(depot));
    return work;
}

int depot_of(const Scenario& scenario, const Draft& draft, int type) {
    if (draft.depot || scenario.more_depots.empty()) return draft.depot.value_or(0);
    std::vector<int> retailers;
    for (const Draft::Stop& stop : draft.stops) retailers.push_back(stop.retailer);
    return depot_for(scenario, scenario.fleet[type], retailers);
}

bool suits(const Scenario& scenario, const Draft& draft, int type, int depot) {
    if (scenario.more_depots.empty() || draft.stops.empty()) return true;
    const auto is_allowed = [&](const Draft::Stop& stop) {
        return allows(scenario.retailers[stop.retailer].depot, depot);
    };
    return allows(scenario.fleet[type].depot, depot) &&
           std::all_of(draft.stops.begin(), draft.stops.end(), is_allowed) &&
           stems(scenario, depot, draft.stops.front().retailer, draft.stops.back().retailer) < infinity;
}

/// The cost on one vehicle type at the draft's interval, or at the best; infinite if it cannot run it.
double cost_on(const Scenario& scenario, const Costing& costing, const Draft& draft, int type) {
    const int depot = depot_of(scenario, draft, type);
    if (!suits(scenario, draft, type, depot)) return infinity;
    const Workload work = workload(scenario, draft, depot);
    const double interval = draft.interval.value_or(costing.best_interval(work, type));
    const Vehicle& vehicle = costing.fleet()[type];
    if (exceeds(work.rate * interval, vehicle.capacity) ||
        exceeds(vehicle.hours(work.length, work.stops), vehicle.shift.value_or(infinity))) {
        return infinity;
    }
    return costing.breakdown(work, type, interval).total();
}

/// A route that gets no feasible type goes on its cheapest, or else the largest, for the check to report.
std::vector<int> vehicles_for(const Scenario& scenario, const Costing& costing, const Drafts& drafts) {
    const std::vector<Vehicle>& fleet = costing.fleet();
    std::vector<int> types(drafts.size());
    if (fleet.size() == 1) return types;
    std::vector<int> limits;
    limits.reserve(fleet.size());
    for (const Vehicle& vehicle : fleet) limits.push_back(vehicle.max_routes.value_or(routing::unlimited));
    std::vector<std::size_t> open;
    std::vector<std::vector<double>> costs;
    for (std::size_t index = 0; index < drafts.size(); ++index) {
        if (drafts[index].vehicle) {
            types[index] = *drafts[index].vehicle;
            --limits[types[index]];
            continue;
        }
        open.push_back(index);
        std::vector<double>& row = costs.emplace_back();
        for (int type = 0; type < std::ssize(fleet); ++type)
            row.push_back(cost_on(scenario, costing, drafts[index], type));
    }
    const auto largest = std::max_element(
        fleet.begin(), fleet.end(), [](const auto& a, const auto& b) { return a.capacity < b.capacity; });
    const std::vector<int> chosen = routing::assign_types(costs, limits);
    for (std::size_t at = 0; at < open.size(); ++at) {
        const auto cheapest = std::min_element(costs[at].begin(), costs[at].end());
        const auto fallback = *cheapest < infinity ? cheapest - costs[at].begin() : largest - fleet.begin();
        types[open[at]] = chosen[at] == routing::no_vehicle ? static_cast<int>(fallback) : chosen[at];
    }
    return types;
}

/// The rule that keeps a route's best interval from the economic one.
Rule limiting_rule(const Scenario& scenario, const Costing& costing, const Workload& work,
                   const PlannedRoute& route) {
    const double trip = costing.trip_cost(work.length, work.stops, route.vehicle);
    const double economic = work.holding_weight > 0 ? std::sqrt(2 * trip / work.holding_weight) : infinity;
    const bool is_best = !differs(route.interval, costing.best_interval(work, route.vehicle));
    if (!is_best || !differs(economic, route.interval)) return Rule::none;

    const AllowedIntervals& allowed = costing.intervals();
    const double longest = costing.longest(work, route.vehicle);
    const bool allows_longer = allowed.at_least(longest * (1 - load_slack)) < infinity;
    if (economic > longest && allows_longer) {
        if (longest < work.longest) return Rule::capacity;
        const auto is_full = [&](const Delivery& stop) {
            const Retailer& retailer = scenario.retailers[stop.retailer];
            return scenario.usable_storage(retailer) / scenario.rate(retailer) <= longest;
        };
        return std::any_of(route.stops.begin(), route.stops.end(), is_full) ? Rule::storage
                                                                            : Rule::max_interval;
    }
    const double shortest = 1 / scenario.policy.max_frequency;
    const bool allows_shorter = allowed.at_most(shortest * (1 + load_slack)) > 0;
    return economic < shortest && allows_shorter ? Rule::max_frequency : Rule::intervals;
}

/// The holding cost of its retailers' safety stocks, by the share of each that a route brings.
double safety_cost(const Scenario& scenario, const Draft& draft) {
    double cost = 0;
    for (const Draft::Stop& stop : draft.stops) {
        const Retailer& retailer = scenario.retailers[stop.retailer];
        const double safety = retailer.demand > 0 ? scenario.safety_stock(retailer) : 0;
        if (safety > 0) cost += scenario.holding(retailer) * safety * stop.rate / scenario.rate(retailer);
    }
    return cost;
}

/// Fills in the plan's totals. Without a calendar, all routes are taken to begin together.
void sum_up(const Scenario& scenario, Plan& plan) {
    Activity& activity = plan.activity;
    plan.stocks.resize(scenario.retailers.size());
    std::vector<int> visits(scenario.retailers.size());
    for (const PlannedRoute& route : plan.routes) {
        plan.cost += route.cost;
        activity.trips += 1 / route.interval;
        activity.distance += route.length / route.interval;
        activity.demand += route.load / route.interval;
        activity.mean_stock += route.load / 2;
        for (const Delivery& stop : route.stops) {
            plan.stocks[stop.retailer].peak += stop.quantity;
            ++visits[stop.retailer];
            if (visits[stop.retailer] == 1) ++activity.retailers;
            if (visits[stop.retailer] == 2) ++activity.split_retailers;
        }
    }
    for (std::size_t index = 0; index < visits.size(); ++index) {
        const double safety = visits[index] > 0 ? scenario.safety_stock(scenario.retailers[index]) : 0;
        plan.stocks[index].opening += safety;
        plan.stocks[index].peak += safety;
        activity.mean_stock += safety;
    }
}

}  // namespace

Plan price(const Scenario& scenario, const Drafts& drafts) {
    const Costing costing(scenario);
    const std::vector<int> vehicles = vehicles_for(scenario, costing, drafts);

    Plan plan{.cost = {.depots = depots_cost(scenario)}};
    double free_cost = plan.cost.depots;
    for (std::size_t index = 0; index < drafts.size(); ++index) {
        const Draft& draft = drafts[index];
        const int depot = depot_of(scenario, draft, vehicles[index]);
        const Workload work = workload(scenario, draft, depot);
        PlannedRoute route{.id = draft.id, .vehicle = vehicles[index], .length = work.length, .depot = depot};
        route.interval = draft.interval.value_or(costing.best_interval(work, route.vehicle));
        if (route.interval == infinity) route.interval = 1 / scenario.policy.max_frequency;
        route.load = work.rate * route.interval;
        const Vehicle& vehicle = scenario.fleet[route.vehicle];
        if (vehicle.speed || vehicle.stop_time > 0) route.hours = vehicle.hours(work.length, work.stops);
        route.cost = costing.breakdown(work, route.vehicle, route.interval);
        const double for_safety = safety_cost(scenario, draft);
        route.cost.holding += for_safety;
        route.stops.reserve(draft.stops.size());
        for (const Draft::Stop& stop : draft.stops)
            route.stops.push_back({stop.retailer, stop.rate, stop.rate * route.interval});
        route.limited_by = name_of(limiting_rule(scenario, costing, work, route));
        free_cost += costing.free_cost(work, route.vehicle) + for_safety;
        plan.routes.push_back(std::move(route));
    }
    sum_up(scenario, plan);
    if (costing.intervals().restricted())
        plan.baselines.free_intervals = std::min(free_cost, plan.cost.total());
    plan.violations = violations(scenario, plan);
    return plan;
}

}  // namespace milkrun::inventory
