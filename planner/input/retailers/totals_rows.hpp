#pragma once

#include "milkrun/planner/input/retailers/columns.hpp"
#include "milkrun/planner/input/table/numbers.hpp"

namespace milkrun::planner {

/// Which rows are sites, and not totals. Those are left out with a note. A name is never enough to mark one:
/// it also takes an amount that sums the rows above, or a missing position. A doubtful row is kept, with a
/// warning.
[[nodiscard]] std::vector<bool> rows_of_sites(const Table& table, const Columns& columns,
                                              const NumberReader& numbers, Diagnostics& diagnostics);

}  // namespace milkrun::planner
