#pragma once

#include <vector>

namespace milkrun::routing {

/// Gives each route a vehicle type at the least total cost, with at most limits[type] routes on a
/// type. costs[route][type] is infinite where the type cannot run the route. As few routes as
/// possible get -1, for no type, and those are cheap ones.
[[nodiscard]] std::vector<int> assign_types(std::vector<std::vector<double>> costs, std::vector<int> limits);

}  // namespace milkrun::routing
