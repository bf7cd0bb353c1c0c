#include "milkrun/planner/input/network/reply_order.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using routing::Distances;
using routing::Position;

/// Metres among the positions, and then the waypoints.
Distances metres_among(std::vector<Position> positions, const std::vector<Waypoint>& waypoints) {
    for (const Waypoint& waypoint : waypoints) positions.push_back(waypoint.at);
    return Distances::great_circle(positions, earth_radius_metres);
}

}  // namespace

std::optional<std::vector<std::size_t>> match_waypoints(const std::vector<Position>& positions,
                                                        const std::vector<Waypoint>& waypoints) {
    constexpr double rounding_metres = 20;
    const Distances metres = metres_among(positions, waypoints);
    // A waypoint is as far from its site as the router says that it moved it.
    const auto misfit = [&](std::size_t site, std::size_t waypoint) {
        return std::abs(metres(int(site), int(positions.size() + waypoint)) - waypoints[waypoint].moved);
    };
    std::vector<std::size_t> matches;
    std::vector<std::optional<std::size_t>> taken_by(waypoints.size());
    for (std::size_t site = 0; site < positions.size() && !waypoints.empty(); ++site) {
        const std::size_t own = std::min(site, waypoints.size() - 1);
        std::size_t best = own;
        double least = misfit(site, own) - rounding_metres;
        for (std::size_t other = 0; other < waypoints.size() && least > 0; ++other) {
            const double own_misfit = misfit(site, other);
            if (own_misfit >= least) continue;
            best = other;
            least = own_misfit;
        }
        const bool is_anothers = taken_by[best] && metres(int(site), int(*taken_by[best])) > rounding_metres;
        if (least > furthest_likely_snap_metres || is_anothers) return std::nullopt;
        taken_by[best] = site;
        matches.push_back(best);
    }
    return matches.empty() ? std::nullopt : std::optional(matches);
}

void warn_of_moved_sites(const MatrixSites& sites, const std::vector<Waypoint>& waypoints,
                         const std::string& place, Diagnostics& diagnostics) {
    const std::size_t count = waypoints.size();
    const Distances metres =
        metres_among(sites.on_globe ? sites.positions : std::vector<Position>(), waypoints);
    std::vector<std::string> snapped;
    std::vector<std::string> elsewhere;
    for (std::size_t site = 0; site < count; ++site) {
        const double moved = waypoints[site].moved;
        const double apart = sites.on_globe ? metres(int(site), int(count + site)) : 0;
        const double furthest = std::max(moved, apart);
        if (furthest <= furthest_likely_snap_metres) continue;
        std::vector<std::string>& listed = moved > furthest_likely_snap_metres ? snapped : elsewhere;
        listed.push_back(
            fmt::format("{} ({:.1f} km)", quote(sites.ids[site]), furthest / metres_in_a_kilometre));
    }
    if (!snapped.empty())
        diagnostics.warn(place, fmt::format("the router moved sites a long way to reach a road: {}. Check "
                                            "their positions, that longitude "
                                            "and latitude are not swapped, and that its map covers them.",
                                            inventory::some_of(snapped)));
    if (!elsewhere.empty())
        diagnostics.warn(place, fmt::format("it has sites far away from their positions: {}. Check that it "
                                            "was made for these sites, in this order.",
                                            inventory::some_of(elsewhere)));
}

}  // namespace milkrun::planner
