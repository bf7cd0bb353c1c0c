#pragma once

#include "milkrun/inventory/cost/pricing.hpp"

namespace milkrun::inventory {

/// A plan's routes by name, so that they can be carried to another scenario.
[[nodiscard]] GivenRoutes named_routes(const Scenario& scenario, const Plan& plan);

/// Prices routes exactly as given. Stops without a rate share what is left of the retailer's demand
/// evenly. Retailers, vehicles and depots that the scenario lacks are reported as broken rules.
[[nodiscard]] Plan price_as_given(const Scenario& scenario, const GivenRoutes& routes);

/// The same routes under a scenario that may differ from theirs. Retailers that it lacks are dropped,
/// shares are scaled to its demands, and intervals are left to be set anew. So are depots, unless the
/// vehicles are kept.
[[nodiscard]] Drafts carry_over(const Scenario& scenario, const GivenRoutes& routes, bool keep_vehicles);

}  // namespace milkrun::inventory
