#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// Reads a table with a row for each stop, in visiting order. The rows of a route need not be together,
/// and any one of them may give its interval and vehicle. None, and nothing is reported, if the table lacks
/// the column route or retailer.
[[nodiscard]] std::optional<inventory::GivenRoutes> read_route_table(const File& file,
                                                                     const inventory::Scenario& scenario,
                                                                     Diagnostics& diagnostics);

}  // namespace milkrun::planner
