#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/inventory/support/tolerances.hpp"

namespace milkrun::inventory {

/// The intervals that the policy allows, from 1 / max_frequency up.
class AllowedIntervals {
public:
    AllowedIntervals(Intervals intervals, double max_frequency)
        : intervals_(std::move(intervals)),
          shortest_(at_least((1 - (restricted() ? load_slack : 0)) / max_frequency)) {}

    [[nodiscard]] bool restricted() const { return intervals_.kind != Kind::any; }
    /// Infinite if every listed interval is too short.
    [[nodiscard]] double shortest() const { return shortest_; }

    /// The longest interval of the policy's kind up to `limit`; 0 if there is none.
    [[nodiscard]] double at_most(double limit) const {
        if (intervals_.kind == Kind::any) return limit;
        if (intervals_.kind == Kind::whole) return whole_part(limit);
        if (intervals_.kind == Kind::power_of_two) return limit < 1 ? 0 : without_mantissa(limit);
        const auto above = std::upper_bound(intervals_.values.begin(), intervals_.values.end(), limit);
        return above == intervals_.values.begin() ? 0 : *(above - 1);
    }

    /// The shortest interval of the policy's kind from `limit` up; infinite if there is none.
    [[nodiscard]] double at_least(double limit) const {
        if (intervals_.kind == Kind::any) return limit;
        if (intervals_.kind == Kind::listed) {
            const auto found = std::lower_bound(intervals_.values.begin(), intervals_.values.end(), limit);
            return found == intervals_.values.end() ? infinity : *found;
        }
        const double below = at_most(limit);
        if (below == limit) return limit;
        return std::max(1.0, intervals_.kind == Kind::whole ? below + 1 : below * 2);
    }

    /// The next interval of a restricted kind; infinite if there is none.
    [[nodiscard]] double after(double interval) const { return at_least(std::nextafter(interval, infinity)); }

    /// The cheapest time between trips: the economic order interval sqrt(2K/H), held within
    /// shortest() and `longest`, or its better allowed neighbour. If `longest` is below shortest(),
    /// no interval is feasible, and this gives shortest().
    [[nodiscard]] double best(double trip_cost, double holding_weight, double longest) const {
        const double top = restricted() ? at_most(longest * (1 + load_slack)) : longest;
        if (top <= shortest_) return shortest_;
        if (2 * trip_cost >= holding_weight * top * top) return top;
        if (2 * trip_cost <= holding_weight * shortest_ * shortest_) return shortest_;
        const double ideal = std::sqrt(2 * trip_cost / holding_weight);
        if (!restricted()) return ideal;
        const double below = std::max(shortest_, at_most(ideal));
        const double above = std::min(top, at_least(ideal));
        return 2 * trip_cost > holding_weight * below * above ? above : below;
    }

private:
    using Kind = Intervals::Kind;

    /// Quicker than std::floor.
    static double whole_part(double value) {
        constexpr double always_whole = 1e18;
        return value < always_whole ? double(static_cast<std::int64_t>(value)) : value;
    }
    static double without_mantissa(double value) {
        constexpr unsigned mantissa_bits = 52;
        return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) >> mantissa_bits << mantissa_bits);
    }

    Intervals intervals_;
    double shortest_;
};

}  // namespace milkrun::inventory
