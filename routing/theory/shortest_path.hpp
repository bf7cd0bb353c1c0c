#pragma once

#include <functional>
#include <vector>

#include "milkrun/routing/route.hpp"

namespace milkrun::routing {

/// The vehicles that consecutive sets may use.
struct Vehicles {
    Points capacity = 0;         ///< Of any number of identical vehicles, if none is listed.
    std::vector<Points> listed;  ///< Rising capacities. The sets take them in order, from the depot outwards.
    bool all_used = false;       ///< Whether every listed vehicle must get a set.
};

/// What the set between two cuts costs. The arguments index the cuts.
using SetCost = std::function<double(std::size_t from, std::size_t to)>;

/// The set sizes on the cheapest path from the first of the rising `cuts` to the last. This one
/// core serves every consecutive and monotone row of Table 1. `concave` promises that the cost of
/// the sets that end at one cut is concave in their size; it needs unlisted vehicles.
[[nodiscard]] std::vector<Points> shortest_path(const std::vector<Points>& cuts, const Vehicles& vehicles,
                                                bool concave, const SetCost& cost);

}  // namespace milkrun::routing
