#include <cmath>
#include <milkrun/inventory/solve.hpp>

int main() {
    using namespace milkrun;
    inventory::Scenario scenario{.retailers = {{.id = "A", .demand = 4}}, .costs = {.holding = 1}};
    scenario.distances = routing::Distances::euclidean(std::vector<routing::Position>{{0, 0}, {9, 0}});
    scenario.fleet.push_back({.capacity = 100});
    return std::abs(inventory::solve(scenario).cost.total() - 12) < 1e-9 ? 0 : 1;  // sqrt(2 x 18 x 4)
}
