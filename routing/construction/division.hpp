#pragma once

#include "milkrun/routing/model/problem.hpp"

/// Routes that are feasible each by itself. These functions ignore the rules on the number of routes.
namespace milkrun::routing {

/// Cuts each tour that no vehicle can run into the cheapest feasible stretches, by a shortest path over its
/// stops (Beasley, 1983). Gives every route its cheapest vehicle, or no_vehicle.
void divide_infeasible(const Problem& problem, Routes& routes);

/// Each site by itself, in full loads and a remainder.
[[nodiscard]] Routes direct_routes(const Problem& problem);

}  // namespace milkrun::routing
