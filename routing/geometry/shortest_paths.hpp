#pragma once

#include <algorithm>
#include <vector>

#include "milkrun/routing/route.hpp"

namespace milkrun::routing {

/// The length of the shortest path from `origin` to each node of a complete graph (Dijkstra's algorithm).
template <typename Leg>
[[nodiscard]] std::vector<double> shortest_paths(int size, int origin, Leg leg) {
    std::vector<double> reach(size, infinity);
    std::vector<int> open;
    for (int node = 0; node < size; ++node) {
        if (node != origin) open.push_back(node);
    }
    reach[origin] = 0;
    int settled = origin;
    while (!open.empty()) {
        std::size_t closest = 0;
        for (std::size_t at = 0; at < open.size(); ++at) {
            reach[open[at]] = std::min(reach[open[at]], reach[settled] + leg(settled, open[at]));
            if (reach[open[at]] < reach[open[closest]]) closest = at;
        }
        settled = open[closest];
        open[closest] = open.back();
        open.pop_back();
    }
    return reach;
}

}  // namespace milkrun::routing
