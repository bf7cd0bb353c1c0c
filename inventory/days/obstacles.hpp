#pragma once

#include "milkrun/inventory/days/day_model.hpp"
#include "milkrun/inventory/days/dispatch_model.hpp"

/// What shows, without a search, that there can be no schedule.
namespace milkrun::inventory {

/// Throws TooLarge past the limits on weeks and retailers.
void refuse_large_schedule(const Scenario& scenario);
/// The same, and past the limit on a dispatch's days.
void refuse_large_dispatch(const Scenario& scenario);
/// Throws TooLarge if the retailers' needs alone take more trips than a schedule may have.
void refuse_many_trips(const DispatchModel& model);

/// Throws NoPlan if some retailer cannot be served even by itself, with the rule and a value that would do.
/// Throws TooLarge if one needs more than max_loads_in_a_drop, or all more than max_schedule_trucks.
void refuse_unservable(const DayModel& model);

/// Why the trucks that the fleet allows cannot carry all the sales, or drive all the hours. Empty if they
/// may.
[[nodiscard]] std::string why_too_few_trucks(const DayModel& model);

}  // namespace milkrun::inventory
