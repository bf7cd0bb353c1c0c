#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Clarke and Wright's savings under the true route cost, once for each of a ladder of route
/// sizes: a concave cost favours every merger at first, so the best size must be tried for.
/// A large problem is rebuilt area by area from `feasible`, and gives one plan.
[[nodiscard]] std::vector<Routes> savings_plans(const Problem& problem, const std::vector<Position>& plane,
                                                const Routes& feasible, const Control& control);

}  // namespace milkrun::routing
