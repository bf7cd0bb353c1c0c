#pragma once

#include "milkrun/planner/input/retailers/id_index.hpp"

namespace milkrun::planner {

/// Whether the cell is a usual heading for a line's date or quantity.
[[nodiscard]] bool is_history_heading(std::string_view cell);

/// For each known retailer, the sum of its lines over the calendar days of the period, both ends counted;
/// none if it has no line then. Notes what was read. Throws InputError.
[[nodiscard]] Values<double> daily_sales(const Table& lines, const KnownIds& known,
                                         const HistorySource& source, Diagnostics& diagnostics);

}  // namespace milkrun::planner
