#pragma once

#include "milkrun/routing/search/moves/working_plan.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Removes a string of stops from each of a few routes that pass near `centre`, and adds them to
/// `removed` (after Christiaens and Vanden Berghe, 2020). Returns false if that leaves a route
/// infeasible, as it can where a short cut is longer or missing.
bool remove_strings(WorkingPlan& plan, int centre, Random& random, std::vector<Stop>& removed);

/// Empties a short route on a vehicle type that has none to spare, if a few draws find one, so that the
/// vehicle may serve another part of the map.
void free_scarce_vehicle(WorkingPlan& plan, Random& random, std::vector<Stop>& removed);

}  // namespace milkrun::routing
