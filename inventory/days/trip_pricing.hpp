#pragma once

#include "milkrun/inventory/days/trip_drafts.hpp"

namespace milkrun::inventory {

/// All of a schedule or a dispatch but its stock: the trips with their times and costs, each retailer's days
/// and drops, and the rules on trips and trucks that are broken.
[[nodiscard]] Schedule price_trips(const Scenario& scenario, const WorkingDays& days, ScheduleDraft draft);

}  // namespace milkrun::inventory
