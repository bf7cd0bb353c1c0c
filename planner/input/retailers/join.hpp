#pragma once

#include "milkrun/planner/input/retailers/id_index.hpp"

namespace milkrun::planner {

/// Gives the retailers the fields of another table, by id, and notes what was read. A column that the
/// scenario names replaces what they had. One that is found by its heading only fills gaps.
void join_table(Listing& retailers, const KnownIds& known, const TableSource& own,
                const RetailerSource& source, Diagnostics& diagnostics);

}  // namespace milkrun::planner
