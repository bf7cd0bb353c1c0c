#pragma once

#include "milkrun/planner/input/network/matrix.hpp"
#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/input/scenario/input_files.hpp"

namespace milkrun::planner {

/// The ways between the sites, before distance.scale.
struct Ways {
    routing::Distances distances;
    std::string method;                       ///< How the distances were found, for reports.
    bool in_known_unit = false;               ///< Whether distances were converted to units.distance.
    std::optional<routing::Distances> times;  ///< In hours.
};

/// Whether `distance` names a table, and not a router's reply, under this key.
[[nodiscard]] bool names_labelled_matrix(const Section& distance, const char* key);

/// Reads `distance`, and the files that it names. `listed` is a .vrp file's own matrix, if it has one, and
/// `metres_in_xy` the unit that the headings of x and y suggest. Throws InputError.
[[nodiscard]] Ways read_ways(const Section& top, const Section& distance, const MatrixSites& sites,
                             std::vector<double> listed, std::optional<double> metres_in_xy,
                             InputFiles& files);

}  // namespace milkrun::planner
