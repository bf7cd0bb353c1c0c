#include "milkrun/inventory/cost/given_routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/names.hpp"

namespace milkrun::inventory {
namespace {

/// Marks a stop that was given without a rate.
constexpr double no_rate = -1;
/// Shares that add up to within this of the demand are left exactly as they are.
constexpr double sum_noise = 1e-13;

struct Resolved {
    Drafts drafts;
    std::vector<Violation> faults;
};

/// Gives the stops without a rate even shares of the demand that is left.
void share_out(const Scenario& scenario, Drafts& drafts) {
    std::vector<double> given(scenario.retailers.size());
    std::vector<int> open(scenario.retailers.size());
    for (const Draft& draft : drafts) {
        for (const Draft::Stop& stop : draft.stops) {
            if (stop.rate == no_rate) {
                ++open[stop.retailer];
            } else {
                given[stop.retailer] += stop.rate;
            }
        }
    }
    for (Draft& draft : drafts) {
        for (auto& [retailer, rate] : draft.stops) {
            if (rate == no_rate)
                rate = std::max(0.0, scenario.rate(scenario.retailers[retailer]) - given[retailer]) /
                       open[retailer];
        }
    }
}

void drop_empty(Drafts& drafts) {
    for (Draft& draft : drafts)
        std::erase_if(draft.stops, [](const Draft::Stop& stop) { return stop.rate <= 0; });
    std::erase_if(drafts, [](const Draft& draft) { return draft.stops.empty(); });
}

Violation fault(Rule rule, const std::string& route, const std::string& retailer, const std::string& what) {
    return {name_of(rule), route, retailer, fmt::format("route {}: {}", route, what)};
}

using RetailerIndex = std::unordered_map<std::string_view, int>;

Draft draft_of(const Scenario& scenario, const RetailerIndex& index_of, const GivenRoute& route,
               std::vector<Violation>& faults) {
    Draft draft{.id = route.id, .interval = route.interval, .depot = depot_named(scenario, route.depot)};
    if (route.depot && !draft.depot)
        faults.push_back(fault(Rule::unknown_depot, route.id, "",
                               fmt::format("the scenario has no depot \"{}\"", *route.depot)));
    for (int type = 0; type < std::ssize(scenario.fleet); ++type) {
        if (scenario.fleet[type].name == route.vehicle) draft.vehicle = type;
    }
    if (route.vehicle && !draft.vehicle)
        faults.push_back(fault(Rule::unknown_vehicle, route.id, "",
                               fmt::format("the fleet has no \"{}\"", *route.vehicle)));
    if (route.stops.empty()) faults.push_back(fault(Rule::empty_route, route.id, "", "has no stops"));
    for (const auto& [id, rate] : route.stops) {
        const auto found = index_of.find(id);
        if (found == index_of.end()) {
            faults.push_back(
                fault(Rule::unknown_retailer, route.id, id,
                      fmt::format("the scenario has no retailer \"{}\"; that stop is not priced", id)));
        } else {
            draft.stops.push_back({found->second, rate.value_or(no_rate)});
        }
    }
    return draft;
}

Resolved resolve(const Scenario& scenario, const GivenRoutes& routes) {
    RetailerIndex index_of(scenario.retailers.size());
    for (int index = 0; index < std::ssize(scenario.retailers); ++index)
        index_of.emplace(scenario.retailers[index].id, index);
    Resolved result;
    for (const GivenRoute& route : routes)
        result.drafts.push_back(draft_of(scenario, index_of, route, result.faults));
    share_out(scenario, result.drafts);
    for (const Draft& draft : result.drafts) {
        for (const Draft::Stop& stop : draft.stops) {
            if (stop.rate > 0) continue;
            const std::string& id = scenario.retailers[stop.retailer].id;
            result.faults.push_back(
                fault(Rule::empty_stop, draft.id, id,
                      fmt::format("retailer \"{}\" gets nothing; that stop is not priced", id)));
        }
    }
    drop_empty(result.drafts);
    return result;
}

}  // namespace

GivenRoutes named_routes(const Scenario& scenario, const Plan& plan) {
    GivenRoutes routes;
    for (const PlannedRoute& route : plan.routes) {
        routes.push_back({route.id,
                          scenario.fleet[route.vehicle].name,
                          route.interval,
                          {},
                          scenario.depot(route.depot).id});
        for (const Delivery& stop : route.stops)
            routes.back().stops.push_back({scenario.retailers[stop.retailer].id, stop.rate});
    }
    return routes;
}

Plan price_as_given(const Scenario& scenario, const GivenRoutes& routes) {
    const Resolved resolved = resolve(scenario, routes);
    Plan plan = price(scenario, resolved.drafts);
    plan.violations.insert(plan.violations.begin(), resolved.faults.begin(), resolved.faults.end());
    return plan;
}

Drafts carry_over(const Scenario& scenario, const GivenRoutes& routes, bool keep_vehicles) {
    Drafts drafts = resolve(scenario, routes).drafts;
    std::vector<double> served(scenario.retailers.size());
    for (const Draft& draft : drafts) {
        for (const Draft::Stop& stop : draft.stops) served[stop.retailer] += stop.rate;
    }
    for (Draft& draft : drafts) {
        draft.interval.reset();
        if (!keep_vehicles) {
            draft.vehicle.reset();
            draft.depot.reset();
        }
        for (auto& [retailer, rate] : draft.stops) {
            const double demand = scenario.rate(scenario.retailers[retailer]);
            if (std::abs(served[retailer] - demand) > sum_noise * demand)
                rate = demand * (rate / served[retailer]);
        }
    }
    drop_empty(drafts);
    return drafts;
}

}  // namespace milkrun::inventory
