#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Changes the routes as little as it takes to serve every point under every rule.
///
/// It divides infeasible routes, widens slivers and chooses vehicles. Points that are still unserved then get
/// up to `steps` steps of ruin and recreate, in which a site weighs more the longer it has been left out (as
/// in the fleet minimisation of Christiaens and Vanden Berghe, 2020), and packing if the fleet is nearly
/// full.
///
/// Returns whether it succeeded. If not, the routes are feasible, but incomplete.
bool make_feasible(const Problem& problem, Routes& routes, int steps, const Control& control);

}  // namespace milkrun::routing
