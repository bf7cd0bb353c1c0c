#include "milkrun/inventory/cost/given_routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace milkrun::inventory {
namespace {

struct Resolved {
    Drafts drafts;
    std::vector<Violation> faults;
};

/// Gives the stops without a rate, marked by a negative one, even shares of the demand that is left.
void share_out(const Scenario& scenario, Drafts& drafts) {
    std::vector<double> given(scenario.retailers.size());
    std::vector<int> open(scenario.retailers.size());
    for (const Draft& draft : drafts) {
        for (const Draft::Stop& stop : draft.stops) {
            given[stop.retailer] += std::max(0.0, stop.rate);
            open[stop.retailer] += stop.rate < 0 ? 1 : 0;
        }
    }
    for (Draft& draft : drafts) {
        for (auto& [retailer, rate] : draft.stops) {
            if (rate < 0)
                rate = std::max(0.0, scenario.retailers[retailer].demand - given[retailer]) / open[retailer];
        }
    }
}

Resolved resolve(const Scenario& scenario, const GivenRoutes& routes) {
    std::unordered_map<std::string_view, int> index_of(scenario.retailers.size());
    for (const Retailer& retailer : scenario.retailers)
        index_of.emplace(retailer.id, static_cast<int>(index_of.size()));
    Resolved result;
    for (const GivenRoute& route : routes) {
        Draft& draft = result.drafts.emplace_back(Draft{.id = route.id, .interval = route.interval});
        const auto fault = [&](const char* rule, const std::string& retailer, const std::string& what) {
            result.faults.push_back({rule, route.id, retailer, fmt::format("route {}: {}", route.id, what)});
        };
        for (int type = 0; type < std::ssize(scenario.fleet); ++type) {
            if (scenario.fleet[type].name == route.vehicle) draft.vehicle = type;
        }
        if (route.vehicle && !draft.vehicle)
            fault("unknown_vehicle", "", fmt::format("the fleet has no \"{}\"", *route.vehicle));
        if (route.stops.empty()) fault("empty_route", "", "has no stops");
        for (const auto& [id, rate] : route.stops) {
            const auto found = index_of.find(id);
            if (found == index_of.end()) {
                fault("unknown_retailer", id,
                      fmt::format("the scenario has no retailer \"{}\"; that stop is not priced", id));
            } else {
                draft.stops.push_back({found->second, rate.value_or(-1)});
            }
        }
    }
    share_out(scenario, result.drafts);
    for (Draft& draft : result.drafts) {
        for (const Draft::Stop& stop : draft.stops) {
            if (stop.rate > 0) continue;
            const std::string& id = scenario.retailers[stop.retailer].id;
            result.faults.push_back(
                {"empty_stop", draft.id, id,
                 fmt::format("route {}: retailer \"{}\" gets nothing; that stop is not priced", draft.id,
                             id)});
        }
        std::erase_if(draft.stops, [](const Draft::Stop& stop) { return stop.rate <= 0; });
    }
    std::erase_if(result.drafts, [](const Draft& draft) { return draft.stops.empty(); });
    return result;
}

}  // namespace

GivenRoutes named_routes(const Scenario& scenario, const Plan& plan) {
    GivenRoutes routes;
    for (const PlannedRoute& route : plan.routes) {
        routes.push_back({route.id, scenario.fleet[route.vehicle].name, route.interval, {}});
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
        if (!keep_vehicles) draft.vehicle.reset();
        for (auto& [retailer, rate] : draft.stops) {
            const double demand = scenario.retailers[retailer].demand;
            if (std::abs(served[retailer] - demand) > 1e-13 * demand)
                rate = demand * (rate / served[retailer]);
        }
        std::erase_if(draft.stops, [](const Draft::Stop& stop) { return stop.rate <= 0; });
    }
    std::erase_if(drafts, [](const Draft& draft) { return draft.stops.empty(); });
    return drafts;
}

}  // namespace milkrun::inventory
