#pragma once

#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Gives each route a vehicle type at the least total cost, with at most limits[type] routes on a
/// type. costs[route][type] is infinite where the type cannot run the route. As few routes as
/// possible get no_vehicle, and those are cheap ones.
///
/// This is a transportation problem, solved by successive shortest paths. A new route may push others from
/// type to type, so the paths run through a graph with only the types as nodes. After each route, the
/// assignment so far is optimal.
[[nodiscard]] std::vector<int> assign_types(std::vector<std::vector<double>> costs, std::vector<int> limits);

/// Gives each route the vehicle type that makes the whole cheapest within `max_routes`, or no_vehicle.
void choose_vehicles(const Problem& problem, Routes& routes);

}  // namespace milkrun::routing
