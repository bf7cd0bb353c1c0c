#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

struct EnumeratedPlan {
    double cost = infinity;
    GivenRoutes routes;
};

/// The cheapest plan of up to `most_routes` routes at these intervals, with any shares. It enumerates the
/// routes and leaves their shares to a linear programme, so it knows of no grid. It takes one rate for
/// distance, and no storage, shift or policy.routes.
[[nodiscard]] EnumeratedPlan enumerate_with_any_shares(const Scenario& scenario,
                                                       const std::vector<double>& intervals, int most_routes);

}  // namespace milkrun::inventory
