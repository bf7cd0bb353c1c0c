#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Gives each route the vehicle type that makes the whole cheapest within `max_routes`, or no_vehicle.
void choose_vehicles(const Problem& problem, Routes& routes);

/// Cuts each tour that no vehicle can run into the cheapest lawful stretches, and gives every route
/// its cheapest vehicle, or no_vehicle. Ignores the rules on the number of routes.
void divide_unlawful(const Problem& problem, Routes& routes);

/// Each site by itself, in full loads and a remainder. Ignores the rules on the number of routes.
[[nodiscard]] Routes direct_routes(const Problem& problem);

/// Changes the routes as little as it takes to serve every point under every rule: divides them,
/// chooses vehicles, then spends up to `steps` ruin-and-recreate steps on what is still unserved.
/// Returns whether it succeeded; if not, the routes are those that it could make.
bool make_lawful(const Problem& problem, Routes& routes, int steps, const Control& control);

}  // namespace milkrun::routing
