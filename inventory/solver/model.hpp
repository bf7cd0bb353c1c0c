#pragma once

#include "milkrun/inventory/cost/pricing.hpp"
#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {

/// The search gives a split retailer at least this share of the mean demand, or of what the smallest vehicle
/// can bring if that is less.
inline constexpr double least_share = 1e-3;

/// A scenario as a routing problem. Its sites are the retailers that have any demand.
struct Model {
    /// Throws TooLarge if a plan would need more than max_plan_routes.
    explicit Model(const Scenario& source);

    [[nodiscard]] const Retailer& retailer(int site) const {
        return scenario.retailers[retailer_at(nodes[site])];
    }

    /// What a vehicle brings per time unit at the shortest interval.
    [[nodiscard]] double top_rate(const Vehicle& vehicle) const {
        return vehicle.capacity / costing.intervals().shortest();
    }
    /// The same for the largest that may run.
    [[nodiscard]] double top_rate() const;

    /// The routes in a canonical order and direction, named R1, R2 and so on.
    [[nodiscard]] Drafts drafts(routing::Routes routes) const;
    /// Drafts whose shares sum to each retailer's demand, rounded to points. Where splits are
    /// not allowed, a retailer stays only on the route that brings it most.
    [[nodiscard]] routing::Routes routes(const Drafts& drafts) const;

    const Scenario& scenario;
    Costing costing;
    PointGrid grid;
    std::vector<int> nodes;  ///< The scenario's node for each of the problem's.
    routing::Problem problem;
    routing::Points points = 0;  ///< Of all sites.
    /// Of the depots and of holding the safety stocks, which no route changes and the problem leaves out.
    double fixed_cost = 0;
    std::vector<double> radii;        ///< From the nearest depot that may serve the site.
    bool radii_are_shortest = false;  ///< If not, they are direct distances, and give no bound.
};

}  // namespace milkrun::inventory
