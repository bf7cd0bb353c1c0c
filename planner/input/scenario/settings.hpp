#pragma once

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/scenario/section.hpp"

namespace milkrun::planner {

/// The `solver` keys that bear on a whole command, and not on one plan.
struct RunLimits {
    std::optional<double> seconds;
    std::optional<int> threads;
};

/// Reads the units, costs, fleet, policy, calendar, schedule and solver into the scenario.
RunLimits read_settings(const Section& top, inventory::Scenario& scenario);

}  // namespace milkrun::planner
