#pragma once

#include "milkrun/inventory/days/dispatch_model.hpp"
#include "milkrun/routing/days/search.hpp"

namespace milkrun::inventory {

/// For a dispatch in which the trucks or the depot may not meet every need.
///
/// Shortage is what is lacking of the safety stock, summed over retailers and days. It gets a price beyond
/// any cost of driving, and closing stock that is lacking gets a lower one. Every timetable here is feasible.
class Rationing {
public:
    Rationing(const DispatchModel& model, const routing::days::Roads& roads);

    /// Serves the first day's needs first, then those of ever more days, and the closing stock last.
    [[nodiscard]] routing::days::Timetable greedy() const;
    [[nodiscard]] routing::days::Timetable least_shortage(const routing::days::Timetable& start,
                                                          const routing::SearchOptions& options,
                                                          const routing::Control& control) const;
    /// The model's problem, but asking no more than the timetable gives.
    [[nodiscard]] routing::days::Problem within_reach(const routing::days::Timetable& timetable) const;

private:
    /// Only the needs of so many days count. More than the horizon's stands for the closing stock too.
    [[nodiscard]] routing::days::Problem short_problem(int days) const;

    const DispatchModel& model_;
    const routing::days::Roads& roads_;
    double per_unit_short_ = 0;
    double per_short_day_ = 0;  ///< In units.
};

}  // namespace milkrun::inventory
