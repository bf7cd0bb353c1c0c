#pragma once

#include "milkrun/planner/input/retailers/columns.hpp"
#include "milkrun/planner/input/retailers/listing.hpp"

namespace milkrun::planner {

/// Reads the columns of the week's rules into the listing, which has a row for each of the table's.
/// Faults in a column that `names` maps are errors. A column that was only found by its heading may be about
/// something else, so with a fault it is not read at all, and its faults go to Sites::week_errors.
void read_week_columns(const Table& table, const TableOptions& options, const Columns& columns,
                       const ColumnNames& names, Listing& listing, Diagnostics& diagnostics);

/// Forgets the columns of the week's rules whose cells are not what their headings suggest.
void drop_unreadable_week_columns(const Table& table, Columns& columns);

}  // namespace milkrun::planner
