#pragma once

#include <variant>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/plan/given_days.hpp"

namespace milkrun::planner {

using Given = std::variant<inventory::GivenRoutes, GivenDays>;

enum class TableOf { what_it_shows, dispatch };

/// Reads what `read_plan` does, the JSON or table of a schedule or a dispatch, or a DIMACS solution. A table
/// with a route column is a plan, and one with a stock_before column a dispatch. Throws InputError.
[[nodiscard]] Given read_plan_or_schedule(File file, const inventory::Scenario& scenario,
                                          Diagnostics& diagnostics,
                                          TableOf table_of = TableOf::what_it_shows);

}  // namespace milkrun::planner
