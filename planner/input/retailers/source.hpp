#pragma once

#include "milkrun/planner/input/retailers/columns.hpp"
#include "milkrun/planner/input/retailers/listing.hpp"
#include "milkrun/planner/input/table/row_filter.hpp"

namespace milkrun::planner {

/// A table, as a scenario names it.
struct TableSource {
    std::function<File()> open;
    TableOptions options;
    ColumnNames columns;
    std::vector<Condition> where;
    bool skip_incomplete = false;

    /// Whether `columns` or `where` names the cell.
    [[nodiscard]] bool names(std::string_view cell) const;
    /// All its rows, whatever `where` says.
    [[nodiscard]] Table read(const IsHeading& is_usual_heading, Diagnostics& diagnostics) const;
    [[nodiscard]] Table chosen_rows(const Table& table, Diagnostics& diagnostics) const {
        return only_rows(table, rows_meeting(table, where, options, diagnostics));
    }
};

/// Dated lines, from which demand is worked out.
struct HistorySource {
    TableSource lines;  ///< Without `open`, they are the retailers' own table.
    std::optional<std::chrono::sys_days> from;
    std::optional<std::chrono::sys_days> to;
};

/// The scenario's time unit.
struct TimeUnit {
    std::string name = "day";
    /// The calendar days whose sales one unit stands for. A working day stands for more than one.
    double days = 1;
    /// The days in the period that a heading may name, as "(per week)" does. None if that is not to be
    /// checked.
    std::optional<double> named_days;
};

/// All that a scenario says of where its retailers come from.
struct RetailerSource {
    TableSource list{.options = {.section = "retailers"}};
    std::vector<TableSource> joins;
    std::optional<HistorySource> history;
    Listing defaults;                  ///< One row.
    std::optional<double> demand_per;  ///< In days.
    TimeUnit time;

    Coordinates wanted = Coordinates::none;  ///< The depot's kind.
    std::optional<routing::Position> depot;
    bool needs_positions = true;  ///< False where a matrix gives the distances.
    /// A row with one of these ids and no demand is that depot's.
    std::vector<std::string> depot_ids;
    /// Whether that also holds with a demand of 0. Otherwise such a row keeps its place among the retailers.
    bool depot_rows_may_say_zero = false;
    /// Only then does a column tie retailers to depots by its heading alone.
    bool has_depot_list = false;
};

}  // namespace milkrun::planner
