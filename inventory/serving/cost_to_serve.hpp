#pragma once

#include "milkrun/inventory/schedule.hpp"

namespace milkrun::inventory {

/// Per time unit, as are the figures of a depot.
struct RetailerShare {
    double cost = 0;
    /// If its stops were left out, and all else stayed but the intervals of its routes.
    double saving_if_dropped = 0;
    double volume = 0;
    std::optional<int> depot;  ///< That brings it most; none if it gets nothing.

    [[nodiscard]] std::optional<double> cost_per_unit() const {
        return volume > 0 ? std::optional(cost / volume) : std::nullopt;
    }
};

struct DepotShare {
    double cost = 0;  ///< Its fixed cost, its trips and trucks, and the holding of what they bring.
    double volume = 0;
    int retailers = 0;          ///< That get most from it.
    std::optional<int> trucks;  ///< None for a plan without a calendar.
};

/// A total cost, shared out in two ways that each add up to it.
///
/// A retailer bears its own holding and stop charges. Of a trip it bears what skipping its stop would save,
/// scaled down if these savings exceed the trip's cost, and a part of the rest by quantity. Trucks and depots
/// are shared by the quantities that they bring, and an unused depot by all quantities.
struct CostToServe {
    std::vector<RetailerShare> retailers;  ///< As in Scenario::retailers.
    std::vector<DepotShare> depots;
};

[[nodiscard]] CostToServe cost_to_serve(const Scenario& scenario, const Plan& plan);
/// The schedule must be one that repeats.
[[nodiscard]] CostToServe cost_to_serve(const Scenario& scenario, const Schedule& schedule);

}  // namespace milkrun::inventory
