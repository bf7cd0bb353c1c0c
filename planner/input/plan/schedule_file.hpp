#pragma once

#include <variant>

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

using Given = std::variant<inventory::GivenRoutes, inventory::GivenTrips>;

/// Reads what `read_plan` does, or the trips of a schedule's JSON or table. A table with a route column is a
/// plan. Throws InputError.
[[nodiscard]] Given read_plan_or_schedule(File file, const inventory::Scenario& scenario,
                                          Diagnostics& diagnostics);

}  // namespace milkrun::planner
