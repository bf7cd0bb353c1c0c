// The paper's bounds and heuristic for a cost of your own. Link milkrun::routing.
#include <cmath>
#include <iostream>
#include <milkrun/routing/theory/regional.hpp>

int main() {
    using namespace milkrun::routing;

    // The depot, then 400 synthetic sites on a spiral, with three demand points each.
    std::vector<Position> nodes{{0, 0}};
    for (int site = 1; site <= 400; ++site)
        nodes.push_back({std::sqrt(site) * std::cos(2.4 * site), std::sqrt(site) * std::sin(2.4 * site)});
    const Distances distances = Distances::euclidean(nodes);
    const RadialPoints points(distances.radii().value(), std::vector<Points>(nodes.size(), 3));

    // Concave in length, which is all that Structure::consecutive needs.
    const CostFunction cost = [](double length, Points count) {
        return std::sqrt((5 + length) * double(count));
    };
    const PartitionRules rules{.structure = Structure::consecutive, .capacity = 12};

    const Partition p1 = optimal_partition(Relaxation::p1, points, cost, rules);
    const Partition p2 = optimal_partition(Relaxation::p2, points, cost, rules);
    const PricedRoutes plan = regional_routes(distances, points, p1, cost, {.scheme = Scheme::mcrp});
    const UpperBounds upper = upper_bounds(distances, points, p1, cost);

    std::cout << "V1 " << p1.value << " <= V2 " << p2.value << " <= V^H " << plan.cost
              << " <= " << upper.theorem1 << '\n';
    return p1.value <= p2.value && p2.value <= plan.cost && plan.cost <= upper.theorem1 ? 0 : 1;
}
