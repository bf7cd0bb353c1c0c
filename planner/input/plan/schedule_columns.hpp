#pragma once

#include <optional>

#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// Where each field of a stop stands in a schedule's table.
struct ScheduleColumns {
    std::optional<std::size_t> day, date, week, weekday, truck, vehicle, trip, start, stop, retailer,
        quantity;
    std::optional<std::size_t> stock;  ///< Is not read, but marks a dispatch.

    /// Whether they say who gets a delivery on which day, as a schedule must.
    [[nodiscard]] bool suffice() const { return retailer && (day || date || weekday); }
};

/// Reads the table that has the most of a schedule's headings; of a workbook, the sheet Stops if there is
/// one.
[[nodiscard]] Table open_schedule_table(File file, Diagnostics& diagnostics);

[[nodiscard]] ScheduleColumns find_schedule_columns(const Table& table, Diagnostics& diagnostics);

}  // namespace milkrun::planner
