#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "milkrun/routing/geometry/distances.hpp"
#include "milkrun/routing/support/random.hpp"
#include "near.hpp"

namespace milkrun::routing {

/// The depot at the origin, then sites in a square around it.
inline std::vector<Position> scatter(Random& random, int sites) {
    std::vector<Position> nodes(1);
    for (int site = 0; site < sites; ++site)
        nodes.push_back({200 * random.unit() - 100, 200 * random.unit() - 100});
    return nodes;
}

/// Asymmetric, and far from the triangle inequality.
inline Distances random_matrix(Random& random, int sites) {
    std::vector<double> cells(std::size_t(sites + 1) * (sites + 1));
    for (double& cell : cells) cell = 1 + random.below(100);
    return Distances::matrix(cells);
}

/// By trying every order.
inline double shortest_tour(const Distances& distances, std::vector<int> sites) {
    std::sort(sites.begin(), sites.end());
    double least = infinity;
    do {
        double length = distances(depot, sites.front()) + distances(sites.back(), depot);
        for (std::size_t at = 1; at < sites.size(); ++at) length += distances(sites[at - 1], sites[at]);
        least = std::min(least, length);
    } while (std::next_permutation(sites.begin(), sites.end()));
    return least;
}

using Sets = std::vector<std::vector<int>>;

/// Visits every partition of the items from `next` up to `count` into sets.
template <typename Visit>
void each_partition(int count, Visit visit, Sets sets = {}, int next = 0) {
    if (next == count) return visit(sets);
    sets.emplace_back();
    for (std::size_t set = sets.size(); set-- > 0;) {
        sets[set].push_back(next);
        each_partition(count, visit, sets, next + 1);
        sets[set].pop_back();
        if (sets.back().empty()) sets.pop_back();
    }
}

/// The three-branch cost exactly as §4 prints it, with μ = 1.
inline CostFunction printed_cost(double holding, double charge, double capacity, double frequency) {
    return [=](double length, Points points) {
        const double trip = length + charge;
        const auto m = static_cast<double>(points);
        if (trip <= m * holding / (2 * frequency * frequency))
            return holding * m / (2 * frequency) + frequency * trip;
        if (trip <= capacity * capacity * holding / (2 * m)) return std::sqrt(2 * holding * m * trip);
        return holding * capacity / 2 + m / capacity * trip;
    };
}

inline std::vector<Points> served(const Routes& routes, std::size_t nodes) {
    std::vector<Points> points(nodes);
    for (const Route& route : routes) {
        for (const Stop& stop : route.stops) points[stop.site] += stop.points;
    }
    return points;
}

}  // namespace milkrun::routing
