#pragma once

#include "milkrun/routing/days/model/problem.hpp"

/// The limits on trucks, which the types of a pool have together.
namespace milkrun::routing::days {

[[nodiscard]] bool share_a_limit(const Problem& problem, std::size_t type, std::size_t other);

/// How many more of a type the fleet may have. Below zero if its pool is over the limit.
[[nodiscard]] int spare_trucks(const Problem& problem, const Fleet& fleet, std::size_t type);

/// Takes what a pool has too many from its most numerous types.
[[nodiscard]] Fleet within_limits(const Problem& problem, Fleet fleet);

/// A type's part of the spare trucks, if they are shared evenly among it and the later types of its pool.
[[nodiscard]] int share_of_spares(const Problem& problem, const Fleet& fleet, std::size_t type);

}  // namespace milkrun::routing::days
