#pragma once

#include <cmath>

#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// A relaxed route. It may visit a site again, though not two stops later. Loads are in the grid's units.
struct Walk {
    std::vector<Stop> stops;
    int vehicle = 0;
    double cost = infinity;
    double frequency = 0;  ///< At which it costs that.
};

/// The problem that the certificate bounds. For every feasible plan it has a set of walks that costs no more.
///
/// Loads lie on a grid. If the best shares may lie off it, demands are rounded down, though each keeps its
/// whole weight, and sites left with none are dropped. With splits, each trip then also gets one more unit of
/// room: for fixed routes the shares are a flow, which has a whole-numbered optimum once capacities are
/// whole.
struct WalkModel {
    /// The loads alone, with no walk over about `most_units`. None if the problem is too large.
    [[nodiscard]] static std::optional<WalkModel> on_grid(const Problem& problem, int most_units);
    /// Completes the model with its legs, and divides its costs by `cost_scale`.
    void add_costs(const Problem& problem, double cost_scale);

    [[nodiscard]] int size() const { return static_cast<int>(sites.size()); }
    [[nodiscard]] double leg(int from, int to) const {
        return legs[static_cast<std::size_t>(from) * size() + to];
    }
    [[nodiscard]] double length(const std::vector<Stop>& stops) const;
    /// On the best of the vehicle's lines, at the best frequency. Its cost is infinite if there is none.
    [[nodiscard]] Walk priced(std::vector<Stop> stops, int vehicle) const {
        const double tour = length(stops);
        return priced(tour, std::move(stops), vehicle);
    }
    [[nodiscard]] Walk priced(double length, std::vector<Stop> stops, int vehicle) const;
    /// A feasible route on the grid; it has no stops if all its sites were dropped.
    [[nodiscard]] Walk walk_of(const Route& route) const;
    /// The reverse, without any second call at a site. The route need not be feasible.
    [[nodiscard]] Route route_of(const Walk& walk, const Problem& problem) const;
    /// The most units that a line carries at a frequency.
    [[nodiscard]] double room(const CostShape::Line& line, double frequency) const {
        return line.capacity * frequency + spare_units;
    }

    std::vector<int> nodes;   ///< The problem's node for each site here, the depot first.
    std::vector<Site> sites;  ///< In units.
    std::vector<float> legs;
    CostShape shape;
    bool splits = false;
    bool symmetric = false;
    bool needs_closing = false;  ///< Whether legs are replaced by shortest paths.
    bool coarse = false;         ///< Whether demands were rounded.
    bool skips_stops = false;    ///< Whether a plan's walks may lack some of its stops, and so whole routes.
    double unit = 1;             ///< Demand points in a unit.
    double spare_units = 0;      ///< The extra room for rounded splits.
    int capacity = 0;            ///< The most units on any walk.
    Points total = 0;

    /// The fewest walks that bring so many units.
    [[nodiscard]] double trips_for(Points units) const { return std::ceil(double(units) / capacity); }
};

}  // namespace milkrun::routing
