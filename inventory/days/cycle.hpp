#pragma once

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/routing/days/model/problem.hpp"

namespace milkrun::inventory {

using routing::days::day_bit;
using routing::days::DaySet;
using routing::days::Drop;
using routing::days::Drops;
using routing::days::has_day;

/// The working days of a schedule's cycle, and a retailer's stock over them.
class Cycle {
public:
    explicit Cycle(const Scenario& scenario);

    [[nodiscard]] int size() const { return static_cast<int>(days_.size()); }
    [[nodiscard]] int weeks() const { return weeks_; }
    [[nodiscard]] int week_size() const { return size() / weeks_; }
    [[nodiscard]] const std::vector<CycleDay>& days() const { return days_; }
    /// "Tue of week 2", or only "Tue" in a cycle of one week.
    [[nodiscard]] std::string name_of_day(int day) const;

    [[nodiscard]] DaySet days_among(const Weekdays& weekdays) const;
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
    /// By how much a retailer's stock may miss a limit, for figures that were rounded.
    [[nodiscard]] double stock_slack(const Retailer& retailer) const;

    /// The lowest stock that the drops keep at or above the safety stock.
    struct StockLevels {
        double opening = 0;
        double peak = 0;  ///< After a drop.
        double held = 0;  ///< Summed over the days, as holding is charged.
    };
    /// Needs drops by rising day.
    [[nodiscard]] StockLevels stock_of(double demand, double safety, const Drops& drops) const;

private:
    std::vector<CycleDay> days_;
    int weeks_;
    double held_share_of_sales_;  ///< Of a day's own sales, besides its closing stock.
    std::vector<double> sold_;
    std::vector<double> held_;
};

[[nodiscard]] const char* weekday_name(int weekday);

}  // namespace milkrun::inventory
