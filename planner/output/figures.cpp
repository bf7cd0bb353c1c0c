#include "milkrun/planner/output/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::name_of;

/// Figures outside this range get an exponent.
constexpr double least_plain_figure = 1e-7;
constexpr double most_plain_figure = 1e15;
constexpr std::size_t group_digits = 3;
/// Shares that round to less than 1% get a second decimal.
constexpr double least_coarse_share = 0.00995;
/// The same for a share that is rounded up.
constexpr double least_coarse_excess = 0.0099;
/// A wider gap says more about the bound than about the plan.
constexpr double widest_telling_gap = 0.1;

std::string grouped(double value, int significant, int least_decimals) {
    const double size = std::abs(value);
    if (size >= most_plain_figure || (size < least_plain_figure && size > 0))
        return fmt::format("{:.3g}", value);
    const int decimals = size > 0 ? significant - 1 - static_cast<int>(std::floor(std::log10(size))) : 0;
    std::string text = fmt::format("{:.{}f}", size, std::max(decimals, least_decimals));
    const std::size_t whole_digits = std::min(text.find('.'), text.size());
    for (std::size_t at = whole_digits; at > group_digits; at -= group_digits)
        text.insert(at - group_digits, ",");
    return value < 0 ? '-' + text : text;
}

const char* scheme_name(routing::Scheme scheme) {
    switch (scheme) {
        case routing::Scheme::mcrp: return "MCRP";
        case routing::Scheme::crp: return "CRP";
        case routing::Scheme::prp: return "PRP";
        case routing::Scheme::rpp: return "RPP";
    }
    throw std::logic_error("no such scheme");
}

std::string cycle_text(const inventory::Calendar& calendar) {
    if (!calendar.cycle) return "every day to come";
    return fmt::format("the whole cycle of {} working day{}", amount(double(*calendar.cycle)),
                       *calendar.cycle == 1 ? "" : "s");
}

}  // namespace

std::string money(double value) {
    return grouped(value, 3, 2);
}

std::string amount(double value) {
    std::string text = grouped(value, 4, 0);
    if (text.find('.') == std::string::npos || text.find('e') != std::string::npos) return text;
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::string percent(double share) {
    return fmt::format("{:.{}f}%", 100 * share, share != 0 && std::abs(share) < least_coarse_share ? 2 : 1);
}

std::string signed_text(double value, double scale, std::string (*format)(double)) {
    if (std::abs(value) <= rounding_noise * std::abs(scale)) return "0";
    return value > 0 ? '+' + format(value) : format(value);
}

std::string hours_text(const inventory::OpeningHours& hours) {
    if (hours.all_day()) return {};
    return clock_time(hours.opens) + '-' + clock_time(hours.closes);
}

std::string weekday_name(int weekday) {
    constexpr std::array names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names.at(weekday);
}

std::string weekdays_text(const inventory::Weekdays& days) {
    std::vector<std::string> names;
    for (int weekday = 0; weekday < inventory::days_in_a_week; ++weekday) {
        if (days.at(weekday)) names.push_back(weekday_name(weekday));
    }
    return joined(names, ", ");
}

std::string plural(const std::string& unit) {
    constexpr std::string_view regular =
        "|hour|day|working day|week|month|year|length "
        "unit|mile|unit|piece|item|pallet|case|crate|carton|keg|bottle|litre|liter|gallon|ton|tonne|";
    if (unit == "box") return "boxes";
    return regular.find('|' + unit + '|') == std::string_view::npos ? unit : unit + 's';
}

std::string cost_unit(const inventory::Units& units) {
    return units.currency.empty() ? "per " + units.time : units.currency + '/' + units.time;
}

std::vector<CostPart> parts_of(const inventory::Cost& cost) {
    std::vector<CostPart> parts(cost_parts.begin(), cost_parts.end());
    if (cost.depots > 0) parts.push_back({"depots", "Depots", &inventory::Cost::depots});
    return parts;
}

std::optional<Saving> saving_over_start(const inventory::Plan& plan) {
    const std::optional<double> start = plan.baselines.start;
    if (!start) return std::nullopt;
    return Saving{plan.baselines.start_mended ? "the mended start" : "the starting plan", *start,
                  plan.saving_over(start).value_or(0)};
}

std::vector<Saving> savings_over_yardsticks(const inventory::Scenario& scenario,
                                            const inventory::Plan& plan) {
    std::vector<Saving> all;
    const auto add = [&](const char* over, std::optional<double> baseline) {
        if (baseline) all.push_back({over, *baseline, plan.saving_over(baseline).value_or(0)});
    };
    add("direct shipping", plan.baselines.direct);
    if (plan.method != name_of(inventory::Origin::mcrp))
        add(scheme_name(scenario.solver.scheme), plan.baselines.mcrp);
    return all;
}

std::vector<std::string> yardstick_sentences(const inventory::Scenario& scenario,
                                             const inventory::Plan& plan) {
    std::vector<std::string> sentences;
    if (plan.baselines.direct)
        sentences.emplace_back("Direct shipping gives each retailer routes of its own.");
    if (plan.baselines.mcrp && plan.method != name_of(inventory::Origin::mcrp))
        sentences.push_back(fmt::format("{} is the method of Anily and Federgruen (1990).",
                                        scheme_name(scenario.solver.scheme)));
    if (plan.bounds.v1 || plan.bounds.v2)
        sentences.emplace_back(
            "No plan costs less than a lower bound. V1 and V2, from the 1990 paper, are quick but loose.");
    return sentences;
}

std::string bound_name(const std::string& source) {
    if (source == name_of(inventory::BoundSource::exact)) return "exact solution";
    if (source == name_of(inventory::BoundSource::column_generation)) return "column generation";
    return source == name_of(inventory::BoundSource::v1) ? "the paper's V1" : "the paper's V2";
}

std::optional<std::string> proved_excess(const inventory::Plan& plan) {
    const bool is_certified = plan.bounds.source == name_of(inventory::BoundSource::column_generation);
    if (!plan.excess() || (!is_certified && plan.gap() > widest_telling_gap)) return std::nullopt;
    const double step = *plan.excess() < least_coarse_excess ? 1e-4 : 1e-3;  // A promise is rounded up.
    return percent(std::ceil(*plan.excess() / step) * step);
}

std::string verdict(const inventory::Plan& plan) {
    if (plan.optimal()) return "The plan is optimal";
    if (!plan.bounds.lower) return "There is no lower bound to set this plan against";
    if (const auto excess = proved_excess(plan))
        return fmt::format("The plan is at most {} above the optimum", *excess);
    return fmt::format("No tight bound was {}, so the plan's distance from the optimum is not known",
                       plan.bounds.effort == inventory::ProofEffort::none ? "sought" : "found");
}

std::string proof_advice(const inventory::Plan& plan) {
    if (plan.gap() <= widest_telling_gap || plan.bounds.effort == inventory::ProofEffort::thorough) return {};
    if (plan.method == name_of(inventory::Origin::check))
        return "Planning with --start and these routes seeks a tight bound.";
    return plan.bounds.effort == inventory::ProofEffort::none
               ? "Planning with --certify seeks a tight bound."
               : "Planning with --certify seeks a tighter bound for longer.";
}

std::string restriction_sentence(const inventory::Scenario& scenario, const inventory::Plan& plan) {
    const std::optional<double> free = plan.baselines.free_intervals;
    if (!free) return {};
    const double extra = plan.cost.total() - *free;
    if (extra <= rounding_noise * *free) return "Restricting the intervals costs nothing on these routes.";
    return fmt::format(
        "Restricting the intervals costs {} {} ({}) more than free intervals on the same routes.",
        money(extra), cost_unit(scenario.units), percent(extra / *free));
}

std::string trucks_sentence(const inventory::Scenario& scenario, const inventory::Plan& plan) {
    const inventory::Calendar& calendar = *plan.calendar;
    std::vector<std::string> types;
    for (std::size_t type = 0; type < scenario.fleet.size() && scenario.fleet.size() > 1; ++type) {
        types.push_back(fmt::format("{} {}", calendar.by_vehicle[type].needed, scenario.fleet[type].name));
    }
    return fmt::format("{}{} for {}; these routes need at least {}.",
                       counted(calendar.trucks.needed, "truck"),
                       types.empty() ? "" : fmt::format(" ({})", joined(types, ", ")), cycle_text(calendar),
                       calendar.trucks.lower_bound);
}

std::string truck_name(const inventory::Scenario& scenario, const inventory::Plan& plan,
                       const inventory::Trip& trip) {
    return fmt::format("{} {}", scenario.fleet[plan.routes[trip.route].vehicle].name, trip.truck);
}

}  // namespace milkrun::planner
