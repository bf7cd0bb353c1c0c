#include "milkrun/routing/model/vehicle_assignment.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {
namespace {

/// Successive shortest paths. A new route may push others from type to type, so the paths run
/// through a graph with only the types as nodes.
class Assignment {
public:
    Assignment(std::vector<std::vector<double>> costs, std::vector<int> limits)
        : costs_(std::move(costs)),
          room_(std::move(limits)),
          types_(static_cast<int>(room_.size())),
          moves_(room_.size() * room_.size()),
          type_of_(costs_.size(), no_vehicle) {}

    std::vector<int> solve() {
        for (int route = 0; route < std::ssize(costs_); ++route) add(route);
        return type_of_;
    }

private:
    /// The routes on type `from`, by what it costs to move them to `to`.
    std::set<std::pair<double, int>>& moves(int from, int to) { return moves_[from * types_ + to]; }

    void put(int route, int type) {
        const std::vector<double>& cost = costs_[route];
        const int old = std::exchange(type_of_[route], type);
        for (int other = 0; other < types_; ++other) {
            if (old != no_vehicle) moves(old, other).erase({cost[other] - cost[old], route});
            if (other != type) moves(type, other).emplace(cost[other] - cost[type], route);
        }
    }

    void add(int route) {
        std::vector<double> reach = costs_[route];
        std::vector<std::vector<int>> path(types_);
        for (int type = 0; type < types_; ++type) path[type] = {type};
        for (int round = 1; round < types_; ++round) {
            for (int from = 0; from < types_; ++from) {
                for (int to = 0; to < types_; ++to) {
                    if (room_[from] > 0 || moves(from, to).empty()) continue;
                    const double through = reach[from] + moves(from, to).begin()->first;
                    if (through >= reach[to] || std::count(path[from].begin(), path[from].end(), to) > 0)
                        continue;
                    reach[to] = through;
                    path[to] = path[from];
                    path[to].push_back(to);
                }
            }
        }
        int end = types_ - 1;
        for (int type = 0; type < types_; ++type) {
            if (room_[type] > 0 && reach[type] < reach[end]) end = type;
        }
        --room_[end];
        const std::vector<int>& chain = path[end];
        for (std::size_t step = chain.size() - 1; step > 0; --step) {
            put(moves(chain[step - 1], chain[step]).begin()->second, chain[step]);
        }
        put(route, chain.front());
    }

    std::vector<std::vector<double>> costs_;
    std::vector<int> room_;
    int types_;
    std::vector<std::set<std::pair<double, int>>> moves_;
    std::vector<int> type_of_;
};

}  // namespace

std::vector<int> assign_types(std::vector<std::vector<double>> costs, std::vector<int> limits) {
    // A last type, dearer than all else together, stands for "none". It costs a route more the dearer
    // that is, since the sites of a dear route will be dear to serve in another way too.
    double dear = 1e-300;
    for (const auto& route : costs) {
        for (const double cost : route) dear += std::isfinite(cost) ? 2 * cost : 0;
    }
    for (auto& route : costs) {
        const double own = *std::min_element(route.begin(), route.end());
        route.push_back(2 * dear + (std::isfinite(own) ? 2 * own : 0));
    }
    const int none = static_cast<int>(limits.size());
    limits.push_back(unlimited);
    std::vector<int> types = Assignment(std::move(costs), std::move(limits)).solve();
    std::replace(types.begin(), types.end(), none, no_vehicle);
    return types;
}

}  // namespace milkrun::routing
