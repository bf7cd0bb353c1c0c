#pragma once

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::planner {

/// Every cost and limit that the scenario uses in a plan, or with `schedules` in a schedule. Where retailers
/// or vehicle types have values of their own, the key is the one that moves those too.
[[nodiscard]] std::vector<std::string> lever_keys(const inventory::Scenario& scenario, bool schedules);

}  // namespace milkrun::planner
