#pragma once

#include "milkrun/inventory/cost/pricing.hpp"
#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {

/// A scenario as a routing problem. Its sites are the retailers that have any demand.
struct Model {
    /// Throws TooLarge if a plan would need more than max_plan_routes.
    explicit Model(const Scenario& source);

    [[nodiscard]] const Retailer& retailer(int site) const { return scenario.retailers[nodes[site] - 1]; }

    /// The routes in a canonical order and direction, named R1, R2 and so on.
    [[nodiscard]] Drafts drafts(routing::Routes routes) const;
    /// Drafts whose shares sum to each retailer's demand, rounded to demand points. Where splits are
    /// not allowed, a retailer stays only on the route that brings it most.
    [[nodiscard]] routing::Routes routes(const Drafts& drafts) const;

    const Scenario& scenario;
    Costing costing;
    double base_rate = 0;    ///< μ
    std::vector<int> nodes;  ///< The scenario's node for each of the problem's.
    routing::Problem problem;
    routing::Points points = 0;  ///< N
    std::vector<double> radii;
    bool radii_are_shortest = false;  ///< If not, they are direct distances, and give no bound.
    routing::RadialPoints radial;
};

}  // namespace milkrun::inventory
