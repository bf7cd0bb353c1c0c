#pragma once

#include "inventory/oracle.hpp"
#include "milkrun/inventory/schedule.hpp"

/// Schedules judged from the scenario alone, which must have a calendar without a start. None of this calls
/// the code that it checks.
namespace milkrun::inventory {

/// A mix of the week's rules with untidy numbers, for one week and without splits.
[[nodiscard]] Scenario random_week(Random& random, int retailers, int workdays);

struct Simulation {
    double cost = 0;  ///< Per working day.
    std::string faults;
};

/// Drives every trip by the clock, and follows each stock through the seven days of every week.
[[nodiscard]] Simulation simulate(const Scenario& scenario, const Schedule& schedule);

/// The least cost per working day over all delivery days, trips, orders and trucks, for one week without
/// splits. Each drop lasts until the next, which is best wherever the trucks have room. Infinite if there is
/// no such schedule.
[[nodiscard]] double enumerate_week(const Scenario& scenario);

}  // namespace milkrun::inventory
