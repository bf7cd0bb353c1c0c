#pragma once

#include "milkrun/inventory/schedule.hpp"

/// A schedule's figures and sentences for people, worded once for the terminal, the page and the workbook.
namespace milkrun::planner {

/// People count weeks from 1.
[[nodiscard]] inline int week_number(const inventory::CycleDay& day) {
    return day.week + 1;
}
/// For each trip, its place in its truck's day, from 1.
[[nodiscard]] std::vector<int> trip_numbers(const inventory::Schedule& schedule);
/// For each retailer, whether its days differ from the start's.
[[nodiscard]] std::vector<bool> changed_retailers(const inventory::Schedule& schedule);
/// Whether any trip takes time. Without speeds or other times, none does.
[[nodiscard]] bool is_timed(const inventory::Schedule& schedule);
[[nodiscard]] bool is_checked(const inventory::Schedule& schedule);
[[nodiscard]] inline const char* noun_for(const inventory::Schedule& schedule) {
    return schedule.repeats ? "schedule" : "dispatch";
}

/// "Mon 2027-01-04", "Mon, week 2", or "Mon" in a cycle of one week.
[[nodiscard]] std::string day_label(const inventory::Schedule& schedule, int day);
/// "Mon, Thu" for days that repeat weekly, and otherwise "week 1: Mon; week 2: Thu".
[[nodiscard]] std::string days_text(const inventory::Schedule& schedule, const std::vector<int>& days);
/// "4, 6.5": a retailer's drops in a week. Weeks that differ are parted by semicolons.
[[nodiscard]] std::string drops_text(const inventory::Schedule& schedule, const inventory::StockCycle& stock);

/// A line of the table that sets a schedule's cost beside that of the fixed routes.
struct CostLine {
    std::string key;
    std::string label;
    double own = 0;
    std::optional<double> fixed;
    bool is_sum = false;

    /// Signed; empty if the fixed routes have no such figure.
    [[nodiscard]] std::string difference() const;
};
/// The parts that are not zero, their sum without trucks, the trucks, and the total.
[[nodiscard]] std::vector<CostLine> cost_lines(const inventory::Schedule& schedule);

/// How the schedule compares with the fixed routes, in as much as both are known.
struct AgainstFixedRoutes {
    double share = 0;  ///< By which it is dearer.
    double fixed = 0;
    bool with_trucks = false;
};
[[nodiscard]] std::optional<AgainstFixedRoutes> against_fixed_routes(const inventory::Schedule& schedule);
/// The share of the start's cost that the schedule saves, if the start has one.
[[nodiscard]] std::optional<double> saving_over_start(const inventory::Schedule& schedule);

// Each of these is empty where there is nothing to say.

/// What the week's rules cost.
[[nodiscard]] std::vector<std::string> fixed_routes_sentences(const inventory::Schedule& schedule);
/// The saving over the start.
[[nodiscard]] std::string start_sentence(const inventory::Scenario& scenario,
                                         const inventory::Schedule& schedule);
/// Whose days differ from the start's, with at most `most` of them named.
[[nodiscard]] std::string changed_days_sentence(const inventory::Scenario& scenario,
                                                const inventory::Schedule& schedule, std::size_t most);
/// "4 trucks (van: 1, lorry: 3) for 60 retailers, in a cycle of 2 weeks (10 working days).".
[[nodiscard]] std::string cycle_sentence(const inventory::Scenario& scenario,
                                         const inventory::Schedule& schedule);
[[nodiscard]] std::string activity_sentence(const inventory::Scenario& scenario,
                                            const inventory::Schedule& schedule);

}  // namespace milkrun::planner
