#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/planner/diagnostics.hpp"
#include "milkrun/planner/input/network/sites.hpp"

namespace milkrun::planner {

// Warnings for input that is lawful, but probably not what was meant.

/// Swapped latitude and longitude, a site at 0,0 or far from all others, and degrees given as x and y.
void warn_of_odd_positions(const Sites& sites, routing::Position depot, Diagnostics& diagnostics);

/// Huge values that stand for "no road". `cells` is square, and `ids` names its rows.
void warn_of_placeholders(const std::vector<double>& cells, const std::vector<std::string_view>& ids,
                          const std::string& file, Diagnostics& diagnostics);

/// Intervals so extreme that the scenario's rates probably have different time units.
void warn_of_odd_intervals(const inventory::Scenario& scenario, const inventory::Plan& plan,
                           Diagnostics& diagnostics);

}  // namespace milkrun::planner
