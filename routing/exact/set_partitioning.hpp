#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// A lawful plan made of routes from the pool that costs less than `ceiling`, if branch and
/// bound on the set-partitioning programme finds one within about this many pivots.
[[nodiscard]] std::optional<Routes> recombine(const Problem& problem, const Routes& pool, double ceiling,
                                              int pivots, const Control& control);

}  // namespace milkrun::routing
