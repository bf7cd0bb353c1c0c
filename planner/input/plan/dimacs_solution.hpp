#pragma once

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/plan/given_days.hpp"

namespace milkrun::planner {

/// Whether the file begins with a line such as "Day 1".
[[nodiscard]] bool is_dimacs_solution(const File& file);

/// Throws InputError.
[[nodiscard]] GivenDays read_dimacs_solution(File file, const inventory::Scenario& scenario,
                                             Diagnostics& diagnostics);

}  // namespace milkrun::planner
