#pragma once

#include "milkrun/planner/input/network/matrix.hpp"
#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

// Warnings for input that is valid, but probably not what was meant.

/// Swapped latitude and longitude, a site at 0,0 or far from all others, and degrees given as x and y.
void warn_of_odd_positions(const Sites& sites, routing::Position depot, Diagnostics& diagnostics);

/// Huge values that stand for "no road". `cells` is square, and `ids` names its rows.
void warn_of_placeholders(const std::vector<double>& cells, const std::vector<std::string_view>& ids,
                          const std::string& file, Diagnostics& diagnostics,
                          Measure measure = Measure::distance);

/// Driving times that look like minutes or seconds. `hours` is square, with a row for each of `sites`.
void warn_of_long_times(const std::vector<double>& hours, std::size_t sites, const std::string& file,
                        Diagnostics& diagnostics);

}  // namespace milkrun::planner
