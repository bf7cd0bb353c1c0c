#pragma once

#include "milkrun/inventory/days/cycle.hpp"

namespace milkrun::inventory {

/// Adds every rule on stock and delivery days that the schedule breaks.
void add_cycle_violations(const Scenario& scenario, const Cycle& cycle, Schedule& schedule);

}  // namespace milkrun::inventory
