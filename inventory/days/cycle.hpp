#pragma once

#include "milkrun/inventory/days/working_days.hpp"

namespace milkrun::inventory {

/// The working days of a schedule's cycle, and a retailer's stock over them.
class Cycle final : public WorkingDays {
public:
    explicit Cycle(const Scenario& scenario);

    [[nodiscard]] int weeks() const { return weeks_; }
    [[nodiscard]] int week_size() const { return size() / weeks_; }

    /// The days of the first week in every week.
    [[nodiscard]] DaySet every_week(DaySet first_week) const;
    /// So many days, as evenly spread as can be, beginning with `first`.
    [[nodiscard]] DaySet evenly(int count, int first) const;
    /// From a day to the next of the set, round the cycle.
    [[nodiscard]] int gap_after(DaySet days, int day) const;

    /// For a demand of 1: what is sold in `gap` days from the morning of `day`, round the cycle.
    [[nodiscard]] double sold(int day, int gap) const { return sold_[day * (size() + 1) + gap]; }
    /// For a demand of 1: the stock on which holding is charged, summed over those days, if the drop just
    /// lasts.
    [[nodiscard]] double held(int day, int gap) const { return held_[day * (size() + 1) + gap]; }
    [[nodiscard]] double lasting_drop(const Retailer& retailer, DaySet delivery_days, int day,
                                      double earlier) const override;

    /// The lowest stock that the drops keep at or above the safety stock.
    struct StockLevels {
        double opening = 0;
        double peak = 0;  ///< After a drop.
        double held = 0;  ///< Summed over the days, as holding is charged.
    };
    /// Needs drops by rising day.
    [[nodiscard]] StockLevels stock_of(double demand, double safety, const Drops& drops) const;

private:
    int weeks_;
    std::vector<double> sold_;
    std::vector<double> held_;
};

}  // namespace milkrun::inventory
