#pragma once

#include <cmath>

#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// A relaxed route. It may visit a site again, though not two stops later, nor while it remembers it. Loads
/// are in the grid's units.
struct Walk {
    std::vector<Stop> stops;
    int vehicle = 0;
    double cost = infinity;
    double frequency = 0;  ///< At which it costs that.
};

/// How often a trip is best run, and what it then costs.
struct Running {
    double cost = infinity;
    double frequency = 0;
};

/// On the best of the vehicle's lines, with so much spare room. Its cost is infinite if there is none.
[[nodiscard]] Running best_running(const CostShape& shape, const Totals& totals, int vehicle,
                                   double spare_room);

/// A walk, and how often the master uses it.
struct UsedWalk {
    const Walk* walk = nullptr;
    double times = 0;
};

/// A site's demand on the grid.
struct GridSite {
    Points units = 0;      ///< The whole ones.
    double remainder = 0;  ///< Less than one more.
    double weight = 0;     ///< For each unit.
    double limit = infinity;

    [[nodiscard]] double demand() const { return double(units) + remainder; }
    [[nodiscard]] Points largest_drop() const { return remainder > 0 ? units + 1 : units; }
};

/// The problem that the certificate bounds. Every feasible plan is a mean of sets of walks, which in the mean
/// cost no more.
///
/// Loads lie on a grid. If the best shares may lie off it, the grid is coarse: a site then gets its whole
/// units in every set, and one more in some, so that it gets its demand in the mean. Each trip has one more
/// unit of room for that. This holds because for fixed routes the shares are a flow, and a flow is a mean of
/// flows that round it to whole numbers.
struct WalkModel {
    /// The loads alone, with no walk over about `most_units`. None if the problem is too large.
    [[nodiscard]] static std::optional<WalkModel> on_grid(const Problem& problem, int most_units);
    /// Completes the model with its legs, and divides its costs by `scale`.
    void add_costs(const Problem& problem, double scale);

    [[nodiscard]] int size() const { return static_cast<int>(sites.size()); }
    [[nodiscard]] double leg(int from, int to) const {
        return legs[static_cast<std::size_t>(from) * size() + to];
    }
    [[nodiscard]] double length(const std::vector<Stop>& stops) const;
    [[nodiscard]] Points least_drop(int site) const {
        return splits ? 1 : std::max<Points>(1, sites[site].units);
    }
    [[nodiscard]] Walk priced(std::vector<Stop> stops, int vehicle) const;
    /// Stops with loads in demand points, on this grid. Each load is rounded up or down, and is right in the
    /// mean over offsets from 0 to 1.
    [[nodiscard]] std::vector<Stop> rounded(const std::vector<Stop>& stops, double offset) const;
    /// The reverse: stops with loads in units, in demand points.
    [[nodiscard]] std::vector<Stop> in_points(std::vector<Stop> stops, const Problem& problem) const;
    /// A walk in demand points, without any second call at a site. The route need not be feasible.
    [[nodiscard]] Route route_of(const Walk& walk, const Problem& problem) const;
    /// The most units that a line carries at a frequency.
    [[nodiscard]] double room(const CostShape::Line& line, double frequency) const {
        return line.capacity * frequency + spare_units;
    }

    std::vector<GridSite> sites;  ///< By node.
    std::vector<float> legs;
    CostShape shape;
    bool splits = false;
    bool symmetric = false;
    bool needs_closing = false;  ///< Whether legs are replaced by shortest paths.
    bool coarse = false;         ///< Whether the best shares may lie off the grid.
    bool skips_stops = false;    ///< Whether a plan's walks may lack some of its stops, and so whole routes.
    double unit = 1;             ///< Demand points in a unit.
    double spare_units = 0;      ///< The extra room on a coarse grid.
    int capacity = 0;            ///< The most units on any walk.
    Points total = 0;            ///< Of the whole units.
    double cost_scale = 1;

    /// The fewest walks that bring so many units.
    [[nodiscard]] double trips_for(Points units) const { return std::ceil(double(units) / capacity); }
};

}  // namespace milkrun::routing
