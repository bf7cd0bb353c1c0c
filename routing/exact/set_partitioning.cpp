#include "milkrun/routing/exact/set_partitioning.hpp"

#include <ClpSimplex.hpp>
#include <cmath>
#include <map>

namespace milkrun::routing {
namespace {

class Diver {
public:
    Diver(const Problem& problem, const Routes& pool, double ceiling, const Control& control)
        : problem_(problem), control_(control), scale_(ceiling / problem.site_count()), ceiling_(ceiling) {
        const int sites = problem.site_count();
        programme_.setLogLevel(0);
        programme_.resize(sites + 1 + static_cast<int>(problem.fleet.size()), 0);
        for (int row = 0; row < sites; ++row) programme_.setRowBounds(row, 1, 1);
        programme_.setRowBounds(sites, problem.routes.value_or(0), problem.routes.value_or(unlimited));
        for (int type = 0; type < std::ssize(problem.fleet); ++type)
            programme_.setRowBounds(sites + 1 + type, 0, problem.fleet[type].max_routes);

        std::map<std::pair<std::vector<Stop>, int>, std::pair<double, const Route*>>
            cheapest;  // For each set of stops.
        for (const Route& route : pool) {
            const double cost = problem.route_cost(problem.totals(route.stops), route.vehicle);
            std::vector<Stop> stops = route.stops;
            std::sort(stops.begin(), stops.end());
            auto& held =
                cheapest.try_emplace({std::move(stops), route.vehicle}, infinity, nullptr).first->second;
            if (cost < held.first) held = {cost, &route};
        }
        std::vector<CoinBigIndex> starts{0};
        std::vector<int> rows;
        std::vector<double> shares;
        std::vector<double> costs;
        for (const auto& [key, entry] : cheapest) {
            if (entry.first >= ceiling) continue;
            for (const Stop& stop : key.first) {
                rows.push_back(stop.site - 1);
                shares.push_back(double(stop.points) / double(problem.sites[stop.site].points));
            }
            rows.insert(rows.end(), {sites, sites + 1 + key.second});
            shares.insert(shares.end(), {1, 1});
            starts.push_back(static_cast<CoinBigIndex>(rows.size()));
            costs.push_back(entry.first / scale_);
            routes_.push_back(entry.second);
        }
        programme_.addColumns(static_cast<int>(costs.size()), nullptr, nullptr, costs.data(), starts.data(),
                              rows.data(), shares.data());
    }

    std::optional<Routes> run(int pivots) {
        pivots_left_ = pivots;
        if (!routes_.empty()) branch(0);
        return std::move(best_);
    }

private:
    /// Rounds the most nearly used route up, and then tries without it.
    void branch(int depth) {
        if (pivots_left_ <= 0 || depth > 2'000 || control_.should_stop()) return;
        programme_.setMaximumIterations(pivots_left_);
        if (control_.deadline) programme_.setMaximumWallSeconds(control_.seconds_left());
        programme_.dual();
        pivots_left_ -= programme_.numberIterations() + 20;
        if (!programme_.isProvenOptimal() || programme_.objectiveValue() * scale_ >= ceiling_ * (1 - 1e-7))
            return;
        const double* const times = programme_.primalColumnSolution();
        int chosen = -1;
        double largest = 1e-6;
        for (int column = 0; column < std::ssize(routes_); ++column) {
            const double fraction = times[column] - std::floor(times[column] + 1e-6);
            if (fraction > largest) std::tie(largest, chosen) = std::pair(fraction, column);
        }
        if (chosen < 0) return take(times);
        const double below = std::floor(times[chosen]);
        const double lower = programme_.columnLower()[chosen];
        const double upper = programme_.columnUpper()[chosen];
        programme_.setColumnBounds(chosen, below + 1, upper);
        branch(depth + 1);
        programme_.setColumnBounds(chosen, lower, below);
        branch(depth + 1);
        programme_.setColumnBounds(chosen, lower, upper);
    }

    /// The programme's tolerances do not count: the points must add up exactly.
    void take(const double* times) {
        Routes plan;
        std::vector<Points> served(problem_.sites.size());
        for (int column = 0; column < std::ssize(routes_); ++column)
            plan.insert(plan.end(), std::lround(times[column]), *routes_[column]);
        for (const Route& route : plan) {
            for (const Stop& stop : route.stops) served[stop.site] += stop.points;
        }
        const double cost = problem_.price(plan);
        if (served != problem_.points_by_node() || cost >= ceiling_) return;
        ceiling_ = cost;
        best_ = std::move(plan);
    }

    const Problem& problem_;
    const Control& control_;
    double scale_;
    double ceiling_;
    ClpSimplex programme_;
    std::vector<const Route*> routes_;
    int pivots_left_ = 0;
    std::optional<Routes> best_;
};

}  // namespace

std::optional<Routes> recombine(const Problem& problem, const Routes& pool, double ceiling, int pivots,
                                const Control& control) {
    if (ceiling <= 0 || control.should_stop()) return std::nullopt;
    return Diver(problem, pool, ceiling, control).run(pivots);
}

}  // namespace milkrun::routing
