#pragma once

#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

// Warnings for input that is valid, but probably not what was meant.

/// Swapped latitude and longitude, a lost sign, a site at 0,0 or far from all others, and degrees given as x
/// and y.
void warn_of_odd_positions(const Sites& sites, const std::vector<DepotSite>& depots,
                           Diagnostics& diagnostics);

/// Whether x and y are as large as those of a map's grid in metres, which no network in kilometres is.
[[nodiscard]] bool looks_like_grid_metres(routing::Position at);

}  // namespace milkrun::planner
