#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/planner/compare/comparison.hpp"

namespace milkrun::planner {

/// Unless `full`, a large plan shows only its dearest routes and the first days of its calendar.
[[nodiscard]] std::string plan_text(const inventory::Scenario& scenario, const inventory::Plan& plan,
                                    bool full);
[[nodiscard]] std::string comparison_text(const Comparison& comparison);
[[nodiscard]] std::string bounds_text(const inventory::Scenario& scenario,
                                      const inventory::BoundsStudy& study);

}  // namespace milkrun::planner
