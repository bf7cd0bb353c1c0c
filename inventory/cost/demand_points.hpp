#pragma once

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// μ: policy.base_rate, or else the greatest common divisor, as decimals, of the demands and of what
/// one route can bring per time unit. Where that is finer than 1e-7 of the smallest demand, it is a
/// power of ten about that fine.
[[nodiscard]] double base_rate(const Scenario& scenario);

/// The whole demand points in a rate. Rounding down keeps every bound true.
[[nodiscard]] routing::Points points_in(double rate, double base_rate);

}  // namespace milkrun::inventory
