#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// Reads routes from a plan's JSON, a route table or a CVRPLIB solution. Throws InputError.
[[nodiscard]] inventory::GivenRoutes read_plan(File file, const inventory::Scenario& scenario,
                                               Diagnostics& diagnostics);

}  // namespace milkrun::planner
