#pragma once

#include "milkrun/planner/input/network/matrix.hpp"

namespace milkrun::planner {

// Warnings for a matrix that is valid, but probably not what was meant. `cells` has a row for each of the
// sites.

/// Huge values that stand for "no road".
void warn_of_placeholders(const std::vector<double>& cells, const Words& ids, const std::string& file,
                          Measure measure, Diagnostics& diagnostics);

/// Driving times that look like minutes or seconds.
void warn_of_long_times(const std::vector<double>& hours, const MatrixSites& sites, const std::string& file,
                        Diagnostics& diagnostics);

/// Distances that do not suit the positions, as when labels are mixed up or the unit is another.
/// `metres_in_unit` is what a cell's 1 is taken for.
void hold_against_positions(const std::vector<double>& cells, const MatrixSites& sites, double metres_in_unit,
                            const std::string& file, Diagnostics& diagnostics);

}  // namespace milkrun::planner
