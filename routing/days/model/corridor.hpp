#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace milkrun::routing::days {

/// The quantities that a site may get, where they are free within limits. All is said of its running total:
/// what it has got by the end of each day. Neither limit falls from one day to the next.
struct Corridor {
    std::vector<double> least;
    std::vector<double> most;
    /// For each unit and each day that the site has had it. Below zero, early drops pay.
    double per_unit_day = 0;
    double tolerance = 0;  ///< So much beyond a limit is rounding.

    // Where it may fall short of `least`, at a price.
    double per_unit_short = 0;  ///< On each day.
    double per_short_day = 0;   ///< On top of that, in units.
    double wish = 0;            ///< A last total, at or above the least.
    double per_unit_unwished = 0;

    [[nodiscard]] int days() const { return static_cast<int>(least.size()); }
    [[nodiscard]] bool may_fall_short() const { return per_unit_short > 0; }

    [[nodiscard]] double cost_of_shortfall(int day, double total) const {
        const auto lacking = [&](double limit) {
            return total < limit - tolerance ? limit - total + per_short_day : 0;
        };
        if (!may_fall_short()) return lacking(least[day]) > 0 ? std::numeric_limits<double>::infinity() : 0;
        const double for_wish = day + 1 == days() ? per_unit_unwished * lacking(wish) : 0;
        return per_unit_short * lacking(least[day]) + for_wish;
    }

    /// Above that of the cheapest totals, so never below zero. Infinite outside the corridor.
    [[nodiscard]] double cost(std::span<const double> totals) const {
        double cost = 0;
        for (int day = 0; day < days(); ++day) {
            if (totals[day] > most[day] + tolerance) return std::numeric_limits<double>::infinity();
            const double cheapest = per_unit_day < 0 ? most[day] : least[day];
            cost += std::max(0.0, per_unit_day * (totals[day] - cheapest));
            cost += cost_of_shortfall(day, totals[day]);
        }
        return cost;
    }
};

}  // namespace milkrun::routing::days
