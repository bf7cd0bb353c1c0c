#pragma once

#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// What a matrix gives for each pair of sites.
enum class Measure { distance, time };

[[nodiscard]] constexpr const char* noun_of(Measure measure) {
    return measure == Measure::time ? "time" : "distance";
}

// Both readers give the measure among `ids`, the depot's first, row by row, with infinity where
// there is no road. They throw InputError.

/// A square table labelled by id. It may hold other sites too, in any order. Times are in hours.
[[nodiscard]] std::vector<double> read_matrix_table(File file, const TableOptions& options,
                                                    const std::vector<std::string_view>& ids,
                                                    Diagnostics& diagnostics,
                                                    Measure measure = Measure::distance);

/// A saved reply of OSRM's table service, in metres or seconds.
[[nodiscard]] std::vector<double> read_osrm_table(File file, const std::vector<std::string_view>& ids,
                                                  Diagnostics& diagnostics,
                                                  Measure measure = Measure::distance);

}  // namespace milkrun::planner
