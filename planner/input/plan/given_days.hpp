#pragma once

#include "milkrun/inventory/dispatch.hpp"

namespace milkrun::planner {

/// The trips of a schedule or a dispatch, as a file has them.
struct GivenDays {
    inventory::GivenTrips trips;
    bool repeats = true;
    std::optional<std::chrono::sys_days> start;     ///< The date of day 0, if a JSON file has it.
    std::optional<inventory::CostOverDays> stated;  ///< By a DIMACS solution.
};

/// The days that a file's trips may be on, and the words for them in messages.
struct DaySpan {
    DaySpan(const inventory::Scenario& scenario, bool repeats)
        : days(repeats ? inventory::cycle_days(scenario) : inventory::dispatch_days(scenario)),
          noun(repeats ? "cycle" : "dispatch"),
          length_key(repeats ? "schedule.weeks" : "dispatch.days"),
          start_key(repeats ? "calendar.start" : "dispatch.start") {}

    std::vector<inventory::CycleDay> days;
    const char* noun;
    const char* length_key;
    const char* start_key;
};

}  // namespace milkrun::planner
