#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// A feasible plan made of routes from the pool that costs less than `ceiling`, if depth-first branch and
/// bound on the set-partitioning programme finds one within about this many pivots (after Rochat and
/// Taillard, 1995). A row is a site, and a route covers the share of it that it brings.
[[nodiscard]] std::optional<Routes> recombine(const Problem& problem, const Routes& pool, double ceiling,
                                              int pivots, const Control& control);

}  // namespace milkrun::routing
