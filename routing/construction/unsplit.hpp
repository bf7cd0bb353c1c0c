#pragma once

#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

/// Hands a split site's share to its other routes, or all its shares to a new one, wherever that costs no
/// more, so that a split remains only where it saves money or cannot be avoided.
void join_splits(const Problem& problem, Routes& routes);

}  // namespace milkrun::routing
