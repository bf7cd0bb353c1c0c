#pragma once

#include <array>

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/support/clock.hpp"

/// Numbers and sentences for people, worded once for the terminal, the page and the workbook.
namespace milkrun::planner {

/// A difference below this share of a figure is rounding noise.
inline constexpr double rounding_noise = 1e-9;

/// With thousands separators, and to two decimals or three significant digits, whichever says more.
[[nodiscard]] std::string money(double value);
/// The same, to about four significant digits and without trailing zeros.
[[nodiscard]] std::string amount(double value);
[[nodiscard]] std::string percent(double share);
/// With a plus sign where it is above zero, and "0" where it is only rounding noise beside `scale`.
[[nodiscard]] std::string signed_text(double value, double scale, std::string (*format)(double));
/// "07:00-11:30"; empty for the whole day.
[[nodiscard]] std::string hours_text(const inventory::OpeningHours& hours);
/// "Mon" for 0.
[[nodiscard]] std::string weekday_name(int weekday);
/// "Mon, Thu".
[[nodiscard]] std::string weekdays_text(const inventory::Weekdays& days);
/// "pallets". A unit that it does not know stays as it is.
[[nodiscard]] std::string plural(const std::string& unit);

/// "EUR/day".
[[nodiscard]] std::string cost_unit(const inventory::Units& units);

struct CostPart {
    const char* key;
    const char* label;
    double inventory::Cost::*value;
};
inline constexpr std::array<CostPart, 4> cost_parts{
    {{"holding", "Holding stock", &inventory::Cost::holding},
     {"route_charges", "Route charges", &inventory::Cost::route_charges},
     {"distance", "Distance", &inventory::Cost::distance},
     {"stop_charges", "Stop charges", &inventory::Cost::stop_charges}}};

/// Those of a route, and the depots' if they cost anything.
[[nodiscard]] std::vector<CostPart> parts_of(const inventory::Cost& cost);

/// Another way to serve the retailers, and what the plan saves over it.
struct Saving {
    std::string over;
    double baseline = 0;
    double share = 0;

    [[nodiscard]] std::string label() const {
        return (share < -rounding_noise ? "Dearer than " : "Saving over ") + over;
    }
};
/// Over the routes that the search started from, if any were given.
[[nodiscard]] std::optional<Saving> saving_over_start(const inventory::Plan& plan);
/// Over the yardsticks: direct shipping, and the paper's method.
[[nodiscard]] std::vector<Saving> savings_over_yardsticks(const inventory::Scenario& scenario,
                                                          const inventory::Plan& plan);
/// What those yardsticks and the paper's bounds are, for a reader who does not know the paper.
[[nodiscard]] std::vector<std::string> yardstick_sentences(const inventory::Scenario& scenario,
                                                           const inventory::Plan& plan);

/// "the paper's V2".
[[nodiscard]] std::string bound_name(const std::string& source);
/// "2.1%": the most that the plan lies above the optimum, rounded up. None if no bound is tight enough to say
/// anything about the plan.
[[nodiscard]] std::optional<std::string> proved_excess(const inventory::Plan& plan);
/// "The plan is at most 2.1% above the optimum", that it is optimal, or that there is no tight bound.
[[nodiscard]] std::string verdict(const inventory::Plan& plan);
/// How to get a tighter bound, as a sentence; empty if the bound is tight, or all has been tried.
[[nodiscard]] std::string proof_advice(const inventory::Plan& plan);
/// What restricted intervals cost; empty if they are not restricted.
[[nodiscard]] std::string restriction_sentence(const inventory::Scenario& scenario,
                                               const inventory::Plan& plan);
/// The trucks needed, beside their lower bound. Needs a calendar.
[[nodiscard]] std::string trucks_sentence(const inventory::Scenario& scenario, const inventory::Plan& plan);
/// "van 2".
[[nodiscard]] std::string truck_name(const inventory::Scenario& scenario, const inventory::Plan& plan,
                                     const inventory::Trip& trip);

}  // namespace milkrun::planner
