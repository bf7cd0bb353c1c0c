#pragma once

#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::planner {

/// Plans every case. Cases start from each other's plans, and at the end no case's routes are
/// cheaper under a related case than that case's own. So a higher cost never gives a lower total, nor
/// a looser limit a higher one. Cases that differ in their `solver` keys share nothing.
void plan_cases(std::vector<Case>& cases, const std::vector<inventory::GivenRoutes>& base_starts,
                const routing::Control& control);

}  // namespace milkrun::planner
