#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/solver/model.hpp"

namespace milkrun::inventory {

/// The bounds, with Bounds::lower and its source set to the best of them. One above `cost` is left out: a
/// plan can undercut a bound by leaning on the tolerance of a check, and nothing is proved of such a plan.
[[nodiscard]] Bounds settled(Bounds bounds, double cost, bool certificate_is_exact = false);

/// A study with the paper's μ, N and M*, and nothing else yet.
[[nodiscard]] BoundsStudy count_demand_points(const Model& model);

}  // namespace milkrun::inventory
