#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// Every rule that the priced routes break.
[[nodiscard]] std::vector<Violation> violations(const Scenario& scenario, const Plan& plan);

}  // namespace milkrun::inventory
