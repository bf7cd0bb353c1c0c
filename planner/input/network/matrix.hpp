#pragma once

#include "milkrun/planner/input/table/table.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::planner {

/// What a matrix gives for each pair of sites.
enum class Measure { distance, time };

[[nodiscard]] constexpr const char* noun_of(Measure measure) {
    return measure == Measure::time ? "time" : "distance";
}

/// The sites that a matrix is read for: the depots, and then the retailers.
struct MatrixSites {
    Words ids;
    std::size_t depots = 1;
    std::vector<routing::Position> positions;  ///< Of all, or of none.
    bool on_globe = false;
    bool numbered = false;  ///< The retailers' ids are only the numbers of their rows.
};

struct Matrix {
    /// Row by row, with infinity where there is no road. Times are in hours.
    std::vector<double> cells;
    /// The unit of distance that the file states, and the one that it merely suggests.
    std::optional<double> metres_in_unit;
    std::optional<double> likely_metres_in_unit;
    bool names_its_measure = false;  ///< So that one file can hold both distances and times.
};

// The readers throw InputError.

/// A table labelled by id: a square, one of its triangles, or a list with a row for each pair. It may hold
/// other sites too, in any order.
[[nodiscard]] Matrix read_matrix_table(File file, const TableOptions& options, const MatrixSites& sites,
                                       Measure measure, Diagnostics& diagnostics);

/// A saved reply of OSRM, openrouteservice or Valhalla. Its locations, if it has them, say which site is
/// which.
[[nodiscard]] Matrix read_router_reply(File file, const MatrixSites& sites, Measure measure,
                                       Diagnostics& diagnostics);

}  // namespace milkrun::planner
