#pragma once

#include "milkrun/planner/input/network/columns.hpp"

namespace milkrun::planner {

struct RetailerTableOptions {
    TableOptions table{.section = "retailers"};
    ColumnNames columns;
    bool skip_incomplete = false;
    Coordinates wanted = Coordinates::none;  ///< The depot's kind.
    bool needs_positions = true;             ///< False where a matrix gives the distances.
};

/// Reads a row for each retailer, and reports every bad one. Totals rows are left out, with a note.
/// It takes two signs to mark one: a label such as Total, a demand that sums the rows above, a missing
/// position or id, or being the last row. A doubtful row is kept, with a warning.
[[nodiscard]] Sites read_retailer_table(File file, const RetailerTableOptions& options,
                                        Diagnostics& diagnostics);

/// A position in one cell: "lat, lon" or WKT. With planar coordinates, "x, y".
[[nodiscard]] std::optional<routing::Position> parse_position(std::string_view cell, Coordinates kind);

}  // namespace milkrun::planner
