#pragma once

#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

// Both readers give the distances among `ids`, the depot's first, row by row, with infinity where
// there is no road. They throw InputError.

/// A square table labelled by id. It may hold other sites too, in any order.
[[nodiscard]] std::vector<double> read_matrix_table(File file, const TableOptions& options,
                                                    const std::vector<std::string_view>& ids,
                                                    Diagnostics& diagnostics);

/// A saved reply of OSRM's table service, in metres.
[[nodiscard]] std::vector<double> read_osrm_table(File file, const std::vector<std::string_view>& ids,
                                                  Diagnostics& diagnostics);

}  // namespace milkrun::planner
