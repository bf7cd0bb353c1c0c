#pragma once

#include "milkrun/inventory/days/working_days.hpp"

namespace milkrun::inventory {

using routing::days::Corridor;

/// A retailer's choice of days and drops in a dispatch, where its stock alone decides.
///
/// It is a dynamic programme over the days, whose labels are a running total and its cost. Where early drops
/// pay, it runs forward and each drop is as large as it can be. Otherwise it runs backward, so that each drop
/// is as late as it can be. Either way a larger total is never worse for the days to come, so few labels
/// survive.
///
/// A retailer that may fall short first finds its least shortage, forward, and then delivers that much late.
class StockChooser final : public routing::days::DropChooser {
public:
    struct Access {
        DaySet open_days = 0;
        double largest_drop = 0;
    };

    /// Both are by node.
    StockChooser(std::vector<Corridor> corridors, std::vector<Access> access)
        : corridors_(std::move(corridors)), access_(std::move(access)) {}

    [[nodiscard]] const std::vector<Corridor>& corridors() const { return corridors_; }
    [[nodiscard]] const std::vector<Access>& access() const { return access_; }

    [[nodiscard]] DaySet open_days(int site) const override { return access_[site].open_days; }
    double choose(int site, routing::days::Rates& rates, Drops& drops) const override;

private:
    std::vector<Corridor> corridors_;
    std::vector<Access> access_;
};

}  // namespace milkrun::inventory
