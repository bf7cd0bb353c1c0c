#pragma once

#include "milkrun/inventory/days/working_days.hpp"

namespace milkrun::inventory {

/// The working days of a dispatch, and what a retailer needs over them. Every retailer with demand must have
/// a stock reading. Sales go on when stock runs out: what is below zero is owed.
class Horizon final : public WorkingDays {
public:
    explicit Horizon(const Scenario& scenario);

    /// Its stock on the morning of `day` if it gets nothing. `size()` stands for the morning after the last.
    [[nodiscard]] double stock_alone(const Retailer& retailer, int day) const {
        return *retailer.stock - retailer.demand * sold_before_[day];
    }
    /// What it must have got by the end of the day to keep its safety stock.
    [[nodiscard]] double need_by(const Retailer& retailer, int day) const {
        return std::max(0.0, scenario_.safety_stock(retailer) - stock_alone(retailer, day + 1));
    }
    /// The working days that its stock lasts above the safety stock, if it gets nothing.
    [[nodiscard]] double cover(const Retailer& retailer) const;

    [[nodiscard]] double lasting_drop(const Retailer& retailer, DaySet delivery_days, int day,
                                      double earlier) const override;

private:
    const Scenario& scenario_;
    std::vector<double> sold_before_;  ///< By day, for a demand of 1.
};

}  // namespace milkrun::inventory
