#include "milkrun/routing/model/vehicle_assignment.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace milkrun::routing {
namespace {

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
        const int old = type_of_[route];
        type_of_[route] = type;
        for (int other = 0; other < types_; ++other) {
            if (old != no_vehicle) moves(old, other).erase({cost[other] - cost[old], route});
            if (other != type) moves(type, other).emplace(cost[other] - cost[type], route);
        }
    }

    /// A route goes on the first type, and pushes one route from each type on to the next.
    struct Path {
        double cost = 0;
        std::vector<int> types;
    };

    /// By the type at which they end (Bellman and Ford). Only a full type pushes a route on.
    std::vector<Path> cheapest_paths(int route) {
        std::vector<Path> paths;
        for (int type = 0; type < types_; ++type) paths.push_back({costs_[route][type], {type}});
        for (int round = 1; round < types_; ++round) {
            for (int from = 0; from < types_; ++from) {
                if (room_[from] > 0) continue;
                for (int to = 0; to < types_; ++to) {
                    if (moves(from, to).empty()) continue;
                    const std::vector<int>& passed = paths[from].types;
                    const double cost = paths[from].cost + moves(from, to).begin()->first;
                    if (cost >= paths[to].cost || std::count(passed.begin(), passed.end(), to) > 0) continue;
                    paths[to] = {cost, passed};
                    paths[to].types.push_back(to);
                }
            }
        }
        return paths;
    }

    void add(int route) {
        const std::vector<Path> paths = cheapest_paths(route);
        int end = types_ - 1;
        for (int type = 0; type < types_; ++type) {
            if (room_[type] > 0 && paths[type].cost < paths[end].cost) end = type;
        }
        --room_[end];
        const std::vector<int>& types = paths[end].types;
        for (std::size_t step = types.size() - 1; step > 0; --step) {
            const int pushed = moves(types[step - 1], types[step]).begin()->second;
            put(pushed, types[step]);
        }
        put(route, types.front());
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
    double dear = std::numeric_limits<double>::min();  // Above zero, even if all routes are free.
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

void choose_vehicles(const Problem& problem, Routes& routes) {
    std::vector<std::vector<double>> costs;
    for (const Route& route : routes) {
        const Totals totals = problem.totals(route.stops);
        std::vector<double>& row = costs.emplace_back();
        for (int type = 0; type < std::ssize(problem.fleet); ++type)
            row.push_back(problem.route_cost(totals, type));
    }
    const std::vector<int> types = assign_types(std::move(costs), problem.route_limits());
    for (std::size_t index = 0; index < routes.size(); ++index) routes[index].vehicle = types[index];
}

}  // namespace milkrun::routing
