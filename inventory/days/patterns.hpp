#pragma once

#include "milkrun/inventory/days/cycle.hpp"

namespace milkrun::inventory {

using routing::days::Sizing;

/// All that limits one retailer's days and drops.
struct PatternRules {
    double demand = 0;
    double holding = 0;
    double safety = 0;
    DaySet open_days = 0;
    DaySet gaps = 0;                 ///< Bit g stands for a gap of g days.
    std::optional<int> visits;       ///< In the whole cycle.
    double room = infinity;          ///< Above the safety stock.
    double largest_drop = infinity;  ///< On one day.
    bool same_weekdays = true;
};

/// The gaps between delivery days that the policy allows a retailer.
[[nodiscard]] DaySet allowed_gaps(const Scenario& scenario, double max_interval, int days);

/// Whether these days obey `same_weekdays`.
[[nodiscard]] bool has_same_weekdays(const Cycle& cycle, DaySet days);

/// A retailer's choice among the patterns of days that its rules allow.
///
/// Drops that each last to the next hold least stock. A pattern then costs the sum of its gaps, so the best
/// is a shortest path round the cycle, or round one week if weeks must be alike. Equal drops on evenly spread
/// weekdays hold a little more, but let a route run full both before a short gap and a long one.
///
/// A retailer that sells more between two deliveries than a truck brings has to be stocked ahead; its few
/// patterns are listed instead.
class Patterns {
public:
    Patterns(const Cycle& cycle, const PatternRules& rules);

    [[nodiscard]] const PatternRules& rules() const { return rules_; }
    [[nodiscard]] bool any() const { return has_paths_ || !listed_.empty(); }
    /// These return the cost of holding over the cycle, or infinity if no pattern will do.
    double choose(routing::days::Quotes& quotes, Drops& drops) const;
    double on_days(DaySet days, Sizing sizing, Drops& drops) const;

private:
    struct Choice {
        double cost = infinity;
        DaySet days = 0;
    };
    struct Listed {
        Drops drops;
        double holding = 0;
    };

    struct Even {
        DaySet days = 0;
        double holding = 0;
    };

    [[nodiscard]] bool fits(int day, int gap) const;
    [[nodiscard]] double gap_cost(routing::days::Quotes& quotes, int day, int gap, int period,
                                  double ceiling) const;
    [[nodiscard]] Choice best_round(routing::days::Quotes& quotes, int period, std::optional<int> visits,
                                    Choice best) const;
    [[nodiscard]] Choice best_path(routing::days::Quotes& quotes) const;
    [[nodiscard]] bool allows(DaySet days) const;
    [[nodiscard]] bool stock_ahead(Drops& drops) const;
    [[nodiscard]] const Even* cheaper_even(routing::days::Quotes& quotes, Choice lasting) const;
    [[nodiscard]] double choose_listed(routing::days::Quotes& quotes, Drops& drops) const;
    void size_drops(DaySet days, Sizing sizing, Drops& drops) const;
    void list_even_patterns();
    void list_patterns();

    const Cycle& cycle_;
    PatternRules rules_;
    bool has_paths_ = false;
    std::vector<Even> evens_;  ///< Those whose equal drops differ from lasting ones.
    std::vector<Listed> listed_;
};

}  // namespace milkrun::inventory
