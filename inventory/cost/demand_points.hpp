#pragma once

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// μ: policy.base_rate, or else the greatest common divisor, as decimals, of the demands and of what
/// one route can bring per time unit. Where that is finer than 1e-7 of the smallest demand, it is a
/// power of ten about that fine.
[[nodiscard]] double base_rate(const Scenario& scenario);

/// The paper's whole demand points in a rate, rounded down.
[[nodiscard]] routing::Points points_in(double rate, double base_rate);

/// The points in which routing counts rates.
///
/// They are the paper's demand points wherever those lose nothing. Otherwise each is cut into so many
/// that any share is met to ten digits, and thirds, sevenths and the like exactly.
struct PointGrid {
    double point = 1;  ///< The rate of one point.
    /// Whether every demand is a whole number of the paper's demand points.
    bool divides_demands = true;
    /// The points in one of the paper's. It is 1 also where μ does not divide the demands: the paper's
    /// method then works on these points too, so that rounding does not shift its cuts.
    routing::Points per_demand_point = 1;

    /// The grid on which the paper's method works.
    [[nodiscard]] PointGrid demand_points() const { return {point * double(per_demand_point)}; }
    /// A retailer's demand, never rounded down.
    [[nodiscard]] routing::Points of_demand(double demand) const;
    /// The most points that pass for no more than this rate.
    [[nodiscard]] routing::Points allowed_by(double rate) const;
    /// The points that fill a route of this rate. Rounding goes up where that passes, so that full routes
    /// leave no sliver over.
    [[nodiscard]] routing::Points filling(double rate) const;
};

/// Needs a scenario of at most `max_demand_points`.
[[nodiscard]] PointGrid point_grid(const Scenario& scenario);
inline constexpr double max_demand_points = 1e17;  ///< So that sums stay far inside 64 bits.

/// Whether a route's cost is concave in its shares: with free intervals, one holding cost and no limit
/// on a retailer's interval. For given tours, the best shares then fill routes or complete retailers.
[[nodiscard]] bool concave_in_shares(const Scenario& scenario);

}  // namespace milkrun::inventory
