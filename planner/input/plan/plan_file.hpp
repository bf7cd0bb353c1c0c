#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

enum class PlanFormat { json, solution, table };

[[nodiscard]] PlanFormat format_of(const File& file);

/// Reads routes from a plan's JSON, a route table or a CVRPLIB solution. Throws InputError, also for a
/// schedule.
[[nodiscard]] inventory::GivenRoutes read_plan(File file, const inventory::Scenario& scenario,
                                               Diagnostics& diagnostics);

}  // namespace milkrun::planner
