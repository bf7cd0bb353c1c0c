#pragma once

#include "milkrun/planner/compare/comparison.hpp"

namespace milkrun::planner {

/// Gives each solved case its figures, sets it against the base, and ranks the levers.
void measure_changes(Comparison& comparison);

/// How many retailers of both plans are on another route in the second. Routes are paired one to one,
/// those with most retailers in common first. A split retailer counts where it gets most.
[[nodiscard]] int retailers_moved(const inventory::GivenRoutes& before, const inventory::GivenRoutes& after);

/// The retailers of both scenarios whose weeks and weekdays of delivery differ, as indices into `to`.
[[nodiscard]] std::vector<int> days_changed(const inventory::Scenario& from,
                                            const inventory::Schedule& before, const inventory::Scenario& to,
                                            const inventory::Schedule& after);

}  // namespace milkrun::planner
