#pragma once

#include "milkrun/inventory/schedule.hpp"

namespace milkrun::inventory {

/// Throws InvalidInput at the first field that makes no sense.
void validate(const Scenario& scenario);
void validate(const Scenario& scenario, const GivenRoutes& routes);
void validate(const GivenTrips& trips);
/// Throws InvalidInput, naming the retailers with demand that have no stock reading.
void require_readings(const Scenario& scenario);

struct Repeat {
    std::size_t index = 0;
    std::size_t first = 0;  ///< The first retailer with the same id.
};

/// The retailers whose id an earlier one has, in their order.
[[nodiscard]] std::vector<Repeat> repeated_ids(const std::vector<Retailer>& retailers);

}  // namespace milkrun::inventory
