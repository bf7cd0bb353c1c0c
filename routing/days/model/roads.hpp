#pragma once

#include "milkrun/routing/days/model/problem.hpp"
#include "milkrun/routing/geometry/legs.hpp"
#include "milkrun/routing/tuning/days.hpp"

namespace milkrun::routing::days {

/// Distances, times and neighbours for inner loops. Windows are often met to the minute, so these are in
/// double precision.
class Roads {
public:
    explicit Roads(const Problem& problem)
        : lengths_(problem.distances, day_tuning.offers.neighbours, day_tuning.offers.most_table_nodes) {
        if (problem.times) times_.emplace(*problem.times, 0, day_tuning.offers.most_table_nodes);
    }

    [[nodiscard]] const LegsIn<double>& lengths() const { return lengths_; }
    [[nodiscard]] double length(int from, int to) const { return lengths_(from, to); }
    [[nodiscard]] std::span<const int> near(int node) const { return lengths_.near(node); }
    /// Whether the shortest way is always the quickest.
    [[nodiscard]] bool hours_follow_length() const { return !times_; }
    /// For a leg of this length.
    [[nodiscard]] double hours(const TruckType& type, int from, int to, double length) const {
        const double by_speed = length * type.hours_per_length;
        return times_ ? by_speed + (*times_)(from, to) : by_speed;
    }

private:
    LegsIn<double> lengths_;
    std::optional<LegsIn<double>> times_;
};

}  // namespace milkrun::routing::days
