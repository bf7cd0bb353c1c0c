#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

/// If the scenario has a calendar, gives a feasible plan its first days, dated trips, trucks, and the
/// opening and peak stocks that follow from them. Throws TooLarge past max_calendar_trips.
void add_calendar(const Scenario& scenario, Plan& plan, const routing::Control& control);

}  // namespace milkrun::inventory
