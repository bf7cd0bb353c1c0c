#pragma once

#include "milkrun/planner/input/plan/given_days.hpp"
#include "milkrun/planner/input/plan/schedule_columns.hpp"

namespace milkrun::planner {

/// The days, rising, that a row of a schedule's table is for. Each of its day, date, week and
/// weekday that is filled narrows them down, so a weekday alone means every week. None, with a report, if one
/// is not in the span, or two disagree.
[[nodiscard]] std::vector<int> days_of_row(const Table& table, const ScheduleColumns& columns,
                                           std::size_t row, const DaySpan& span, Diagnostics& diagnostics);

}  // namespace milkrun::planner
