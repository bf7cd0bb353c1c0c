#include "inventory/any_shares_oracle.hpp"

#include <ClpSimplex.hpp>

#include "routing/samples.hpp"

namespace milkrun::inventory {
namespace {

/// A route without its shares.
struct Candidate {
    std::vector<int> nodes;  ///< In the order of the shortest tour.
    std::size_t vehicle = 0;
    double interval = 0;
    double driving = 0;  ///< Its cost per time unit, but for holding.
    double room = 0;     ///< The rate that fills it.
};

double tour_length(const Scenario& scenario, const std::vector<int>& nodes) {
    double length = scenario.distances(0, nodes.front()) + scenario.distances(nodes.back(), 0);
    for (std::size_t at = 1; at < nodes.size(); ++at) length += scenario.distances(nodes[at - 1], nodes[at]);
    return length;
}

std::vector<Candidate> all_candidates(const Scenario& scenario, const std::vector<double>& intervals) {
    std::vector<Candidate> candidates;
    for (unsigned subset = 1; subset < 1U << scenario.retailers.size(); ++subset) {
        std::vector<int> nodes;
        double longest = infinity;
        for (unsigned index = 0; index < scenario.retailers.size(); ++index) {
            if ((subset >> index & 1U) == 0) continue;
            nodes.push_back(static_cast<int>(index) + 1);
            longest = std::min(longest, scenario.retailers[index].max_interval.value_or(infinity));
        }
        const double length = routing::shortest_tour(scenario.distances, nodes);
        while (tour_length(scenario, nodes) > length * (1 + 1e-12))
            std::next_permutation(nodes.begin(), nodes.end());
        for (std::size_t type = 0; type < scenario.fleet.size(); ++type) {
            const Vehicle& vehicle = scenario.fleet[type];
            const double trip = vehicle.per_route.value_or(scenario.costs.per_route) +
                                vehicle.per_distance.value_or(scenario.costs.per_distance)[0].rate * length +
                                scenario.costs.per_stop * double(nodes.size());
            for (const double interval : intervals) {
                if (interval <= longest)
                    candidates.push_back(
                        {nodes, type, interval, trip / interval, vehicle.capacity / interval});
            }
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const auto& a, const auto& b) { return a.room > b.room; });
    return candidates;
}

class ShareEnumeration {
public:
    ShareEnumeration(const Scenario& scenario, const std::vector<double>& intervals)
        : scenario_(scenario),
          candidates_(all_candidates(scenario, intervals)),
          used_(scenario.fleet.size()) {
        for (const Retailer& retailer : scenario.retailers) demand_ += retailer.demand;
    }

    /// Adds candidates from `first` on, which have ever less room.
    void extend(std::size_t first, int routes_left, double driving, double room) {
        if (room >= demand_ * (1 - 1e-12) && covers_each_retailer(driving)) share_out(driving);
        for (std::size_t index = first; index < candidates_.size() && routes_left > 0; ++index) {
            const Candidate& next = candidates_[index];
            if (room + routes_left * next.room < demand_ * (1 - 1e-12)) break;
            if (driving + next.driving >= best.cost ||
                used_[next.vehicle] == scenario_.fleet[next.vehicle].max_routes)
                continue;
            chosen_.push_back(&next);
            ++used_[next.vehicle];
            extend(index, routes_left - 1, driving + next.driving, room + next.room);
            --used_[next.vehicle];
            chosen_.pop_back();
        }
    }

    EnumeratedPlan best;

private:
    [[nodiscard]] double holding(int node) const {
        return scenario_.retailers[node - 1].holding.value_or(scenario_.costs.holding);
    }

    /// Whether each retailer, if it had its routes to itself, could be served for less than the best so far.
    [[nodiscard]] bool covers_each_retailer(double cost) const {
        for (int node = 1; node <= std::ssize(scenario_.retailers); ++node) {
            const double demand = scenario_.retailers[node - 1].demand;
            double room = 0;
            double shortest = infinity;
            for (const Candidate* route : chosen_) {
                if (std::count(route->nodes.begin(), route->nodes.end(), node) == 0) continue;
                room += route->room;
                shortest = std::min(shortest, route->interval);
            }
            if (room < demand * (1 - 1e-12)) return false;
            cost += holding(node) * demand * shortest / 2;
        }
        return cost < best.cost;
    }

    void share_out(double driving) {
        const int retailers = static_cast<int>(scenario_.retailers.size());
        ClpSimplex shares;
        shares.setLogLevel(0);
        shares.setPrimalTolerance(1e-10);
        shares.resize(retailers + static_cast<int>(chosen_.size()), 0);
        for (int row = 0; row < retailers; ++row)
            shares.setRowBounds(row, scenario_.retailers[row].demand, scenario_.retailers[row].demand);
        for (int route = 0; route < std::ssize(chosen_); ++route) {
            shares.setRowBounds(retailers + route, 0, chosen_[route]->room);
            for (const int node : chosen_[route]->nodes) {
                const std::array rows{node - 1, retailers + route};
                const std::array ones{1.0, 1.0};
                shares.addColumn(2, rows.data(), ones.data(), 0, COIN_DBL_MAX,
                                 holding(node) * chosen_[route]->interval / 2);
            }
        }
        shares.dual();
        if (!shares.isProvenOptimal() || driving + shares.objectiveValue() >= best.cost * (1 - 1e-12)) return;
        best = {driving + shares.objectiveValue()};
        const double* rate = shares.primalColumnSolution();
        for (const Candidate* route : chosen_) {
            best.routes.push_back({"R", scenario_.fleet[route->vehicle].name, route->interval});
            for (const int node : route->nodes) {
                best.routes.back().stops.push_back(
                    {scenario_.retailers[node - 1].id, std::max(*rate, 1e-12)});
                ++rate;
            }
        }
    }

    const Scenario& scenario_;
    std::vector<Candidate> candidates_;
    std::vector<const Candidate*> chosen_;
    std::vector<int> used_;
    double demand_ = 0;
};

}  // namespace

EnumeratedPlan enumerate_with_any_shares(const Scenario& scenario, const std::vector<double>& intervals,
                                         int most_routes) {
    ShareEnumeration enumeration(scenario, intervals);
    for (int routes = 1; routes <= most_routes; ++routes) enumeration.extend(0, routes, 0, 0);
    return enumeration.best;
}

}  // namespace milkrun::inventory
