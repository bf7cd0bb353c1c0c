#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace milkrun::inventory {

using Days = std::int64_t;

/// A route's claim on a truck.
struct Duty {
    Days period = 1;
    double size = 1;  ///< The share of a truck's day that one trip takes.
    Days span = 1;    ///< The days for which a trip keeps its truck. Beyond 1, they are whole days.
};

/// Puts one day's trips, given by falling size, each on the truck that it fills best (best fit decreasing).
/// Returns the trucks, counted from 0.
[[nodiscard]] std::vector<int> load_trucks(std::span<const double> sizes);

/// No choice of first days gets by with fewer trucks than this.
[[nodiscard]] int fewest_trucks(const std::vector<Duty>& duties);

}  // namespace milkrun::inventory
