#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

namespace milkrun::routing {

/// A number of demand points (the paper's m, N and M*). Counts run into the billions, so points
/// are held as (site, count) runs and never one by one.
using Points = std::int64_t;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Node 0 is the depot; sites are numbered from 1.
inline constexpr int depot = 0;

/// Some of one site's demand points.
struct Stop {
    int site = 0;
    Points points = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 that <=> compares with for a pointer.
    friend auto operator<=>(const Stop&, const Stop&) = default;
};

/// Stops in visiting order, from the depot and back. No site appears twice.
struct Route {
    std::vector<Stop> stops;
    int vehicle = 0;  ///< Index of the vehicle type.

    [[nodiscard]] Points points() const {
        Points sum = 0;
        for (const Stop& stop : stops) sum += stop.points;
        return sum;
    }
};

using Routes = std::vector<Route>;

/// The paper's f(θ, m): what a route of this length and this many points costs. It must be
/// nondecreasing and concave in length, and safe to call from several threads.
using CostFunction = std::function<double(double length, Points points)>;

}  // namespace milkrun::routing
