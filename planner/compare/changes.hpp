#pragma once

#include "milkrun/planner/compare/comparison.hpp"

namespace milkrun::planner {

/// Sets each planned case against the base, and ranks the levers.
void measure_changes(Comparison& comparison);

/// How many retailers of both plans are on another route in the second. Routes are paired one to one,
/// those with most retailers in common first. A split retailer counts where it gets most.
[[nodiscard]] int retailers_moved(const inventory::GivenRoutes& before, const inventory::GivenRoutes& after);

}  // namespace milkrun::planner
