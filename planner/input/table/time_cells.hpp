#pragma once

#include <chrono>

#include "milkrun/planner/input/table/table.hpp"
#include "milkrun/planner/input/time/dates.hpp"
#include "milkrun/planner/input/time/reading.hpp"

namespace milkrun::planner {

// A spreadsheet keeps times and dates as numbers of days, and only a cell's format tells them from other
// numbers. These read such cells, and any other as text.

/// Hours from midnight.
[[nodiscard]] Reading<double> time_in(const Table& table, std::size_t row, std::size_t column);

/// Hours. A bare number is in units of which `per_hour` make an hour.
[[nodiscard]] Reading<double> duration_in(const Table& table, std::size_t row, std::size_t column,
                                          double per_hour = 1);

[[nodiscard]] DateReadings date_readings_in(const Table& table, std::size_t row, std::size_t column);

/// Every date that the cell could be, with its year last unless it shows otherwise.
[[nodiscard]] std::vector<std::chrono::sys_days> dates_in(const Table& table, std::size_t row,
                                                          std::size_t column);

}  // namespace milkrun::planner
