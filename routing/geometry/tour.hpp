#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::routing {

/// Up to this many stops, order_stops finds the shortest tour.
inline constexpr int max_exact_stops = 8;

/// Puts each route's stops in a short visiting order: exactly for few stops, and beyond that by
/// 2-opt and Or-opt moves. Once `control` says stop, routes get a rough order only.
void order_stops(const Distances& distances, Routes& routes, const Control& control = {});

}  // namespace milkrun::routing
