#pragma once

#include "milkrun/inventory/days/cycle.hpp"
#include "milkrun/inventory/days/trip_drafts.hpp"

namespace milkrun::inventory {

/// Times and prices trips from the scenario alone, and lists every rule that they break. Every schedule that
/// leaves the library comes from here.
[[nodiscard]] Schedule price_schedule(const Scenario& scenario, const Cycle& cycle, ScheduleDraft draft);

[[nodiscard]] Drops drops_of(const StockCycle& stock);

}  // namespace milkrun::inventory
