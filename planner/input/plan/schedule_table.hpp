#pragma once

#include "milkrun/planner/input/plan/given_days.hpp"
#include "milkrun/planner/input/plan/schedule_columns.hpp"

namespace milkrun::planner {

/// Reads a table with a row for each stop, in any order, as a planner may have edited it. The trips come by
/// day, each truck's in the order of driving. They have no times, since those of a table are rounded, and go
/// out of date with every edit. Throws InputError.
[[nodiscard]] inventory::GivenTrips read_schedule_table(const Table& table, const ScheduleColumns& columns,
                                                        const inventory::Scenario& scenario,
                                                        const DaySpan& span, Diagnostics& diagnostics);

}  // namespace milkrun::planner
