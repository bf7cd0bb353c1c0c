#pragma once

#include "milkrun/planner/input/retailers/source.hpp"

namespace milkrun::planner {

/// As heading_key gives them.
inline constexpr std::string_view depot_headings = "depot depotid";

/// Reads every row but those of totals, and reports every bad cell. `own` is the part of `source` that names
/// this table. Without a column of ids, rows are numbered from 1.
[[nodiscard]] Listing read_site_rows(const Table& table, const Columns& columns, const TableSource& own,
                                     const RetailerSource& source, Diagnostics& diagnostics);

}  // namespace milkrun::planner
