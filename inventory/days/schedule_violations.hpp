#pragma once

#include "milkrun/inventory/days/cycle.hpp"

namespace milkrun::inventory {

/// Adds every rule that the timed trips and the stocks break.
void add_violations(const Scenario& scenario, const Cycle& cycle, Schedule& schedule);

}  // namespace milkrun::inventory
