#pragma once

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/routing/days/model/problem.hpp"

namespace milkrun::inventory {

using routing::days::day_bit;
using routing::days::DaySet;
using routing::days::Drop;
using routing::days::Drops;
using routing::days::has_day;

/// The days of a schedule or a dispatch.
class WorkingDays {
public:
    WorkingDays(const Scenario& scenario, std::vector<CycleDay> days);
    virtual ~WorkingDays() = default;

    [[nodiscard]] int size() const { return static_cast<int>(days_.size()); }
    [[nodiscard]] const std::vector<CycleDay>& days() const { return days_; }
    /// "Tue of week 2", or only "Tue" within one week.
    [[nodiscard]] std::string name_of_day(int day) const;
    [[nodiscard]] DaySet days_among(const Weekdays& weekdays) const;

    /// Holding is charged on a day's closing stock, and this share of its sales.
    [[nodiscard]] double held_share_of_sales() const { return held_share_of_sales_; }
    /// By how much a retailer's stock may miss a limit, for figures that were rounded.
    [[nodiscard]] double stock_slack(const Retailer& retailer) const;

    /// What the retailer needs on `day` to last until the next of its `delivery_days`, if it got `earlier` on
    /// the days before.
    [[nodiscard]] virtual double lasting_drop(const Retailer& retailer, DaySet delivery_days, int day,
                                              double earlier) const = 0;

private:
    std::vector<CycleDay> days_;
    double held_share_of_sales_;
};

/// So many working days from a date on, or from a Monday.
[[nodiscard]] std::vector<CycleDay> working_days_from(const Scenario& scenario,
                                                      std::optional<std::chrono::sys_days> start, int count);
[[nodiscard]] int working_days_in_a_week(const Scenario& scenario);

[[nodiscard]] const char* weekday_name(int weekday);

}  // namespace milkrun::inventory
