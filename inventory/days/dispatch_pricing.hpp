#pragma once

#include "milkrun/inventory/days/horizon.hpp"
#include "milkrun/inventory/days/trip_drafts.hpp"

namespace milkrun::inventory {

/// Times and prices trips from the scenario alone, follows every stock day by day, and lists the shortages
/// and every rule that is broken. Every dispatch that leaves the library comes from here.
[[nodiscard]] Schedule price_dispatch(const Scenario& scenario, const Horizon& horizon, ScheduleDraft draft);

}  // namespace milkrun::inventory
