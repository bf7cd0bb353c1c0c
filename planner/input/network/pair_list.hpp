#pragma once

#include "milkrun/planner/input/network/matrix.hpp"

namespace milkrun::planner {

// A table with a row for each pair of sites: from, to, and the distance or the time.

[[nodiscard]] bool is_pair_heading(std::string_view cell);
[[nodiscard]] bool is_measure_heading(std::string_view cell);
/// The columns that could name where a row starts. Empty if the table is no such list.
[[nodiscard]] std::vector<std::size_t> origin_columns(const Table& table);
/// The columns whose headings say that they hold the measure.
[[nodiscard]] std::vector<std::size_t> measure_columns(const Table& table, Measure measure);

/// A pair that is listed one way only is as far the other way. Throws InputError.
[[nodiscard]] Matrix read_pair_list(const Table& table, const TableOptions& options, const MatrixSites& sites,
                                    Measure measure, Diagnostics& diagnostics);

}  // namespace milkrun::planner
