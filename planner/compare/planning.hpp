#pragma once

#include "milkrun/planner/compare/solutions.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::planner {

/// Solves every case. Cases start from each other's solutions, and at the end no case's solution is
/// cheaper under a related case than that case's own. So a higher cost never gives a lower total, nor
/// a looser limit a higher one. Cases that differ in their `solver` keys share nothing.
void plan_cases(std::vector<Case>& cases, Solutions& solutions, const routing::Control& control);

}  // namespace milkrun::planner
