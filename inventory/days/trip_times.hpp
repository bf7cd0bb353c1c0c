#pragma once

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// Infinite where there is no road.
[[nodiscard]] inline double driving_hours(const Scenario& scenario, const Vehicle& vehicle, int from,
                                          int to) {
    const double distance = scenario.distances(from, to);
    if (distance == infinity) return infinity;
    if (scenario.times) return (*scenario.times)(from, to);
    return vehicle.speed ? distance / *vehicle.speed : 0;
}

[[nodiscard]] inline double unloading_hours(const Retailer& retailer, const Vehicle& vehicle) {
    return retailer.stop_time.value_or(vehicle.stop_time);
}

/// Of a truck in a day.
[[nodiscard]] inline int most_trips(const Vehicle& vehicle) {
    return vehicle.max_trips.value_or(vehicle.shift ? std::numeric_limits<int>::max() : 1);
}

/// A check allows every time this many hours.
inline constexpr double hour_tolerance = 9e-7;

}  // namespace milkrun::inventory
