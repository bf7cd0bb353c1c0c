#pragma once

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// What the master's duals pay a walk. Its reduced cost is its cost less these.
struct Duals {
    std::vector<double> per_visit;  ///< By site.
    std::vector<double> per_unit;   ///< By site.
    std::vector<double> per_walk;   ///< By vehicle type.
    std::vector<float> per_leg;     ///< From the cuts, row by row. Empty if there are none.
    std::vector<double> from_cuts;  ///< By site: what the cuts pay a trip to it alone.
    double total = 0;               ///< The duals times what their rows demand.
    double gross = 0;               ///< The same without signs: the size of the figures that pricing adds up.

    /// All zero.
    Duals(std::size_t nodes, std::size_t types)
        : per_visit(nodes), per_unit(nodes), per_walk(types), from_cuts(nodes) {}

    [[nodiscard]] double reduced_cost(const Walk& walk) const {
        double value = walk.cost - per_walk[walk.vehicle];
        std::size_t at = depot;
        for (const auto& [site, units] : walk.stops) {
            value -= per_visit[site] + per_unit[site] * double(units);
            if (!per_leg.empty()) value -= per_leg[at * per_visit.size() + site];
            at = site;
        }
        return value;
    }
};

}  // namespace milkrun::routing
