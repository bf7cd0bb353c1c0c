#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

/// Warns of intervals so extreme that the scenario's rates probably have different time units.
void warn_of_odd_intervals(const inventory::Scenario& scenario, const inventory::Plan& plan,
                           Diagnostics& diagnostics);

}  // namespace milkrun::planner
