#include "milkrun/inventory/support/depots.hpp"

#include <fmt/core.h>

namespace milkrun::inventory {

bool has_vehicles(const Scenario& scenario, int depot) {
    return std::any_of(scenario.fleet.begin(), scenario.fleet.end(),
                       [&](const Vehicle& vehicle) { return allows(vehicle.depot, depot); });
}

double depots_cost(const Scenario& scenario) {
    double cost = scenario.depot_fixed;
    for (const Depot& depot : scenario.more_depots) cost += depot.fixed;
    return cost;
}

std::optional<int> depot_named(const Scenario& scenario, const std::optional<std::string>& id) {
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        if (scenario.depot(depot).id == id) return depot;
    }
    if (scenario.more_depots.empty() && id == default_depot_id) return 0;
    return std::nullopt;
}

std::string id_at(const Scenario& scenario, int node) {
    if (node == routing::depot) return scenario.depot_id;
    const int beyond = retailer_at(node) - static_cast<int>(scenario.retailers.size());
    return beyond < 0 ? scenario.retailers[retailer_at(node)].id : scenario.more_depots[beyond].id;
}

double stems(const Scenario& scenario, int depot, int first, int last) {
    const int home = scenario.depot_node(depot);
    return scenario.distances(home, node_of(first)) + scenario.distances(node_of(last), home);
}

int depot_for(const Scenario& scenario, const Vehicle& vehicle, std::span<const int> retailers) {
    if (vehicle.depot) return *vehicle.depot;
    for (const int retailer : retailers) {
        if (const std::optional<int> tie = scenario.retailers[retailer].depot) return *tie;
    }
    const auto length = [&](int depot) {
        return stems(scenario, depot, retailers.front(), retailers.back());
    };
    int nearest = 0;
    for (int depot = 1; depot < scenario.depot_count() && !retailers.empty(); ++depot) {
        if (length(depot) < length(nearest)) nearest = depot;
    }
    return nearest;
}

std::string why_unreached(const Scenario& scenario, const Retailer& retailer) {
    constexpr const char* in_matrix = "Fill in its row and column of the matrix";
    if (scenario.more_depots.empty())
        return fmt::format("cannot be reached from the depot and left again. {}.", in_matrix);
    if (!retailer.depot)
        return fmt::format("cannot be reached from any depot that has vehicles, and left again. {}.",
                           in_matrix);
    const std::string id = scenario.depot(*retailer.depot).id;
    const bool lacks_roads = has_vehicles(scenario, *retailer.depot) && !scenario.distances.metric();
    return fmt::format(
        "may be served only from depot \"{}\", but no vehicle gets from there to it and back. {}, or remove "
        "its depot.",
        id, lacks_roads ? in_matrix : "Give that depot a vehicle");
}

std::vector<Station> stations_of(const Scenario& scenario) {
    std::vector<Station> stations;
    for (int vehicle = 0; vehicle < std::ssize(scenario.fleet); ++vehicle) {
        for (int depot = 0; depot < scenario.depot_count(); ++depot) {
            if (allows(scenario.fleet[vehicle].depot, depot)) stations.push_back({vehicle, depot});
        }
    }
    return stations;
}

int station_of(const std::vector<Station>& stations, int vehicle, int depot) {
    int found = 0;
    for (int index = 0; index < std::ssize(stations); ++index) {
        if (stations[index].vehicle != vehicle) continue;
        found = index;
        if (stations[index].depot == depot) break;
    }
    return found;
}

}  // namespace milkrun::inventory
