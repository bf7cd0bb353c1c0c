#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Finds room for unserved sites in a fleet with next to none to spare, where inserting them one by one
/// fails.
///
/// Each round takes some stops off a few routes, adds unserved sites, and fills the routes in turn with the
/// subset that wastes least (by the two lists of Horowitz and Sahni). Distance plays no part, but every
/// route stays feasible. Sites are not split, and the number of routes stays. Returns whether the plan is
/// then complete.
bool pack_tightly(const Problem& problem, Routes& routes, int rounds, const Control& control);

}  // namespace milkrun::routing
