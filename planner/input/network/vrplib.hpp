#pragma once

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/network/sites.hpp"

namespace milkrun::planner {

/// A capacitated vehicle routing instance in VRPLIB format. Ids are node numbers.
struct Vrplib {
    std::string name;
    std::string edge_weight_type;
    std::optional<double> capacity;
    std::optional<double> vehicles;
    std::optional<double> max_length;  ///< DISTANCE
    std::optional<double> service_time;
    std::string depot_id;
    std::optional<routing::Position> depot;
    Sites sites;
    std::vector<double> matrix;  ///< If explicit: row by row, the depot first.
};

/// A first pass notes each keyword's value and the text of its section; the second reads those that are
/// needed, so that they may come in any order. Throws InputError.
[[nodiscard]] Vrplib read_vrplib(File file, Diagnostics& diagnostics);

}  // namespace milkrun::planner
