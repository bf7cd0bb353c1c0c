#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// Reads a table with a row for each stop. A column of stop numbers gives their order, or else the rows do.
/// The rows of a route need not be together, any one of them may give its interval and vehicle, and a row
/// without a route has that of the row above. None, and nothing is reported, if the table lacks a column of
/// routes or of retailers.
[[nodiscard]] std::optional<inventory::GivenRoutes> read_route_table(const File& file,
                                                                     const inventory::Scenario& scenario,
                                                                     Diagnostics& diagnostics);

}  // namespace milkrun::planner
