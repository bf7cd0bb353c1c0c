#include "milkrun/planner/input/network/plausibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "milkrun/planner/support/quantile.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;

/// A distance that grows with the network: so many spreads, and a margin in degrees.
struct Reach {
    double spreads = 0;
    double margin = 0;

    [[nodiscard]] double at(double spread) const { return spreads * spread + margin; }
};

// How far the depot may lie from the retailers' centre, before it looks swapped, mirrored, unset or
// misplaced.
constexpr Reach swapped_depot{3, 1};
constexpr Reach mirrored_depot{3, 0.5};
constexpr Reach unset_depot{5, 1};
constexpr Reach remote_depot_on_globe{50, 5};
constexpr Reach remote_depot_on_plane{200, 0};
constexpr std::size_t fewest_for_remote_depot = 5;
/// A swap explains a distance if it divides it by this much.
constexpr double depot_swap_gain = 3;
constexpr double retailer_swap_gain = 4;

// A retailer is remote beyond all of these.
constexpr double remote_spreads = 20;
constexpr double remote_depot_distances = 5;
constexpr double remote_degrees = 1;
constexpr std::size_t fewest_for_remote_retailer = 3;
/// A retailer at 0,0 is believable within this of the depot.
constexpr double near_zero_degrees = 3;
constexpr int most_named = 10;

// Degrees make a small cloud, far from the origin, with fine decimals.
constexpr double widest_spread_in_degrees = 6;
constexpr double widest_spread_with_coarse_decimals = 2;
constexpr Reach far_from_origin{5, 5};
constexpr double half_turn = 180;

bool is_whole(double value, double tolerance) {
    return std::abs(value - std::round(value)) <= tolerance;
}

Position swapped(Position at) {
    return {at.y, at.x};
}

bool is_origin(Position at) {
    return at.x == 0 && at.y == 0;
}

/// The retailers as a cloud, measured by quantiles so that the odd ones do not shape it.
struct Cloud {
    bool globe;
    Position centre;
    double squeeze;     ///< The length of a degree of longitude, in degrees of latitude.
    double spread = 0;  ///< The distance from the centre within which three in four lie.

    explicit Cloud(const Sites& sites)
        : globe(sites.coordinates == Coordinates::geographic),
          centre{sampled_quantile(sites.positions, 0.5, [](Position at) { return at.x; }),
                 sampled_quantile(sites.positions, 0.5, [](Position at) { return at.y; })},
          squeeze(std::cos(centre.y * std::numbers::pi / half_turn)) {
        spread = sampled_quantile(sites.positions, 0.75, [&](Position at) { return apart(at, centre); });
    }

    [[nodiscard]] double apart(Position a, Position b) const {
        const double across = globe ? std::remainder(a.x - b.x, 2 * half_turn) * squeeze : a.x - b.x;
        return std::sqrt(across * across + (a.y - b.y) * (a.y - b.y));
    }
};

/// The coordinate whose other sign would bring the site within `reach` of the centre; null if none.
const char* lost_sign(const Cloud& cloud, Position at, double reach) {
    if (!cloud.globe) return nullptr;
    if (cloud.apart({-at.x, at.y}, cloud.centre) < reach) return "longitude";
    if (cloud.apart({at.x, -at.y}, cloud.centre) < reach) return "latitude";
    return cloud.apart({-at.x, -at.y}, cloud.centre) < reach ? "latitude and longitude" : nullptr;
}

bool looks_like_degrees(const std::vector<Position>& positions, Position centre, double spread) {
    if (spread >= widest_spread_in_degrees || std::hypot(centre.x, centre.y) <= far_from_origin.at(spread))
        return false;
    const auto size = [](Position at) { return std::max(std::abs(at.x), std::abs(at.y)); };
    if (sampled_quantile(positions, 1, size) > half_turn) return false;
    const auto past_hundredths = [](double value) { return !is_whole(value * 100, 1e-6); };
    const auto has_fine_decimals = [&](Position at) {
        if (past_hundredths(at.x) || past_hundredths(at.y)) return true;
        return !is_whole(at.x, 0) && spread < widest_spread_with_coarse_decimals;
    };
    return sampled_quantile(positions, 1, has_fine_decimals) > 0;
}

/// `name` is "the depot", or says which.
void warn_of_odd_depot(const Sites& sites, const Cloud& cloud, Position depot, const std::string& name,
                       Diagnostics& diagnostics) {
    const double distance = cloud.apart(cloud.centre, depot);
    const auto beyond = [&](Reach reach) { return distance > reach.at(cloud.spread); };
    const bool swap_explains = cloud.apart(swapped(cloud.centre), depot) < distance / depot_swap_gain;
    const bool is_cloud = sites.positions.size() >= fewest_for_remote_depot && cloud.spread > 0;
    if (cloud.globe && beyond(swapped_depot) && swap_explains) {
        diagnostics.warn(sites.file, fmt::format("the retailers lie far from {}, but near it if latitude and "
                                                 "longitude are swapped. Check both them and the depot.",
                                                 name));
    } else if (const char* axis = lost_sign(cloud, depot, distance / depot_swap_gain);
               axis != nullptr && beyond(mirrored_depot)) {
        diagnostics.warn(sites.file, fmt::format("{} lies far from these retailers, but near them with the "
                                                 "other sign of its {}. West and south are below zero.",
                                                 name, axis));
    } else if (cloud.globe && is_origin(depot) && beyond(unset_depot)) {
        diagnostics.warn(sites.file, name + " lies at 0,0, far from these retailers. Give its position.");
    } else if (is_cloud && beyond(cloud.globe ? remote_depot_on_globe : remote_depot_on_plane)) {
        diagnostics.warn(sites.file, name + " lies far from all these retailers. Check its position.");
    }
}

void warn_of_odd_retailers(const Sites& sites, const Cloud& cloud, Position depot, Diagnostics& diagnostics) {
    const double far =
        std::max({remote_spreads * cloud.spread, remote_depot_distances * cloud.apart(cloud.centre, depot),
                  cloud.globe ? remote_degrees : 0.0});
    const bool is_cloud = sites.positions.size() >= fewest_for_remote_retailer && far > 0;
    int odd = 0;
    for (std::size_t index = 0; index < sites.positions.size(); ++index) {
        const Position at = sites.positions[index];
        const bool remote = is_cloud && cloud.apart(at, cloud.centre) > far;
        const bool unset =
            is_origin(at) && (remote || (cloud.globe && cloud.apart(at, depot) > near_zero_degrees));
        if (!remote && !unset) continue;
        ++odd;
        if (odd > most_named) continue;
        std::string finding = "lies far from all the others. Check its position.";
        if (const char* axis = lost_sign(cloud, at, far / retailer_swap_gain))
            finding = fmt::format(
                "lies far from the others, but among them with the other sign of its {}. Check it.", axis);
        if (cloud.globe && cloud.apart(swapped(at), cloud.centre) < far / retailer_swap_gain)
            finding =
                "lies far from the others, but among them if its latitude and longitude are swapped. Check "
                "it.";
        if (unset) finding = "lies at 0,0, which often stands for an unknown position. Check it.";
        diagnostics.warn(place_in(sites.file, sites.retailers[index].line),
                         fmt::format("retailer {} {}", quote(sites.retailers[index].id), finding));
    }
    if (odd > most_named)
        diagnostics.warn(sites.file,
                         fmt::format("{} more retailers lie far from the others.", odd - most_named));
}

}  // namespace

void warn_of_odd_positions(const Sites& sites, const std::vector<DepotSite>& depots,
                           Diagnostics& diagnostics) {
    if (sites.positions.empty()) return;
    const Cloud cloud(sites);
    Position depot = depots.front().at;  // The farthest.
    for (const auto& [id, at] : depots) {
        warn_of_odd_depot(sites, cloud, at, depots.size() > 1 ? "depot " + quote(id) : "the depot",
                          diagnostics);
        if (cloud.apart(cloud.centre, at) > cloud.apart(cloud.centre, depot)) depot = at;
    }
    const double spread_with_depot = std::max(cloud.spread, cloud.apart(cloud.centre, depot));
    if (!cloud.globe && looks_like_degrees(sites.positions, cloud.centre, spread_with_depot)) {
        diagnostics.warn(
            sites.file,
            "x and y look like degrees. If they are, give them as lon and lat, so that distances are true.");
    }
    warn_of_odd_retailers(sites, cloud, depot, diagnostics);
}

bool looks_like_grid_metres(Position at) {
    constexpr double least = 50'000;
    return std::max(std::abs(at.x), std::abs(at.y)) >= least;
}

}  // namespace milkrun::planner
