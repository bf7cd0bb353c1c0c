#pragma once

#include "milkrun/inventory/schedule.hpp"

/// The next days' trips, from today's stock. The result is a Schedule that does not repeat.
namespace milkrun::inventory {

/// Past this, or the limits of a schedule, `dispatch` and `check_dispatch` throw TooLarge.
inline constexpr int max_dispatch_days = max_schedule_weeks * days_in_a_week;

struct DispatchOptions {
    /// The schedule to start from and to carry on. Without one, it is planned first, unless the dispatch is
    /// final. Retailers may have come or gone since, and demands may have changed.
    std::optional<GivenTrips> follow;
    /// The date of its first day, in place of calendar.start.
    std::optional<std::chrono::sys_days> follow_start;
};

/// The working days of the scenario's dispatch, without any work on them.
[[nodiscard]] std::vector<CycleDay> dispatch_days(const Scenario& scenario);

/// If someone must run short, it gives the plan with the least shortage that it finds. Throws InvalidInput or
/// TooLarge.
[[nodiscard]] Schedule dispatch(const Scenario& scenario, const DispatchOptions& options = {},
                                const routing::Control& control = {});

/// Prices given trips from today's stock, and lists every rule that they break. Throws InvalidInput or
/// TooLarge.
[[nodiscard]] Schedule check_dispatch(const Scenario& scenario, const GivenTrips& trips);

}  // namespace milkrun::inventory
