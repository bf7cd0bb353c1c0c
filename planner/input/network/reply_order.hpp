#pragma once

#include "milkrun/planner/input/network/matrix.hpp"

namespace milkrun::planner {

/// A site that lies further from a road, or from where a reply has it, is probably misplaced.
inline constexpr double furthest_likely_snap_metres = 1000;

/// Where a router put a site.
struct Waypoint {
    routing::Position at;
    double moved = 0;  ///< Metres, to reach a road.
};

/// For each position, the waypoint that stands for it. None unless each has one near it, and one of its own.
[[nodiscard]] std::optional<std::vector<std::size_t>> match_waypoints(
    const std::vector<routing::Position>& positions, const std::vector<Waypoint>& waypoints);

/// Warns of the sites that are far from their waypoints, of which there is one for each.
void warn_of_moved_sites(const MatrixSites& sites, const std::vector<Waypoint>& waypoints,
                         const std::string& place, Diagnostics& diagnostics);

}  // namespace milkrun::planner
