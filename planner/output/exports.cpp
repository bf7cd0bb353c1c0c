#include "milkrun/planner/output/exports.hpp"

#include <fmt/core.h>

#include "milkrun/planner/output/geojson.hpp"

namespace milkrun::planner {
namespace {

void write_features(JsonWriter& json, const inventory::Scenario& scenario, const inventory::Plan& plan) {
    std::vector<std::vector<std::string>> routes_at(scenario.retailers.size());
    for (const auto& route : plan.routes) {
        std::vector<int> visited;
        for (const auto& stop : route.stops) {
            routes_at[stop.retailer].push_back(route.id);
            visited.push_back(stop.retailer);
        }
        write_tour_feature(json, scenario, route.depot, visited, "route", route.id, [&] {
            json.member("vehicle", scenario.fleet[route.vehicle].name);
            json.member("depot", scenario.depot(route.depot).id);
            json.member("interval", route.interval);
            json.member("length", route.length);
            json.member("load", route.load);
            json.member("stops", route.stops.size());
            json.member("cost", route.cost.total());
        });
    }
    write_site_features(json, scenario,
                        [&](std::size_t retailer) { json.key("routes").texts(routes_at[retailer]); });
}

}  // namespace

std::string plan_geojson(const inventory::Scenario& scenario, const inventory::Plan& plan) {
    return feature_collection([&](JsonWriter& json) { write_features(json, scenario, plan); });
}

std::string plan_solution(const inventory::Plan& plan) {
    std::string text;
    int number = 0;
    for (const auto& route : plan.routes) {
        ++number;
        text += fmt::format("Route #{}:", number);
        for (const auto& stop : route.stops) text += fmt::format(" {}", inventory::node_of(stop.retailer));
        text += '\n';
    }
    return text + fmt::format("Cost {:.15g}\n", plan.cost.total());
}

}  // namespace milkrun::planner
