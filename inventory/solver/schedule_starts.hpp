#pragma once

#include "milkrun/inventory/days/day_model.hpp"
#include "milkrun/routing/days/construction.hpp"

/// What a schedule begins from, and is set against.
namespace milkrun::inventory {

/// What `plan` gives for the scenario, with less effort. None if it gives no plan.
[[nodiscard]] std::optional<FixedRoutes> price_fixed_routes(const Scenario& scenario,
                                                            const routing::Control& control);

/// Fixed routes at the intervals that the cycle allows, planned as if trucks were paid by the hour. Empty if
/// there is no such plan.
[[nodiscard]] std::vector<routing::days::FixedRoute> plan_for_cycle(const DayModel& model,
                                                                    const routing::Control& control);

/// Given routes, each at the interval of the cycle that is nearest to its own.
[[nodiscard]] std::vector<routing::days::FixedRoute> fit_to_cycle(const DayModel& model,
                                                                  const GivenRoutes& routes);

/// A checked schedule's trips, without the retailers whose days or drops break a rule.
[[nodiscard]] routing::days::Timetable timetable_of(const DayModel& model, const Schedule& schedule);

/// From trips by day, truck and start. One that its truck has no turn left for gets another truck.
[[nodiscard]] std::vector<routing::days::Workday> workdays_of(const Scenario& scenario,
                                                              const std::vector<Truck>& trucks,
                                                              const std::vector<TimedTrip>& trips);

/// By node, whether a trip calls there twice, or two do on one day although splits are not allowed.
[[nodiscard]] std::vector<bool> split_or_repeated(const Scenario& scenario,
                                                  const std::vector<TimedTrip>& trips);

/// Takes these nodes off all trips.
void leave_out(const std::vector<bool>& nodes, routing::days::Timetable& timetable);

}  // namespace milkrun::inventory
