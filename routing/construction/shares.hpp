#pragma once

#include "milkrun/routing/model/problem.hpp"

/// Direct ways to cut a site's points into shares, in time that is linear in the routes that they make.
namespace milkrun::routing {

/// Up to this many equal loads for one site are left to the search.
inline constexpr int many_loads = 50;

/// Sends full loads of the stop straight to its site, on the vehicle type that makes the whole cheapest,
/// until what is left fits one trip. Ignores the rules on the number of routes.
void ship_full_loads(const Problem& problem, Stop& stop, Routes& routes);

/// Sends full loads on spare vehicles to each site that lacks more than `many_loads` of them.
void ship_unserved(const Problem& problem, Routes& routes);

/// Hands each share below the least to another of its site's routes, or tops it up from one. It stays only
/// where neither is feasible. Ignores the rules on the number of routes.
void widen_slivers(const Problem& problem, Routes& routes);

/// If there must be more routes, gives least shares routes of their own, where those are cheapest.
void make_up_route_count(const Problem& problem, Routes& routes);

}  // namespace milkrun::routing
