#pragma once

#include "milkrun/inventory/days/working_days.hpp"

namespace milkrun::inventory {

/// Adds every rule on trips, hours and trucks that the timed trips break.
void add_trip_violations(const Scenario& scenario, const WorkingDays& days, Schedule& schedule);

}  // namespace milkrun::inventory
