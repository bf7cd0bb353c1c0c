#include "milkrun/planner/output/schedule/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::Scenario;
using inventory::Schedule;
/// Some texts for each week of the cycle.
using ByWeek = std::vector<std::vector<std::string>>;

int weeks_of(const Schedule& schedule) {
    return week_number(schedule.days.back());
}

ByWeek weekdays_by_week(const Schedule& schedule, const std::vector<int>& days) {
    ByWeek weeks(weeks_of(schedule));
    for (const int day : days)
        weeks[schedule.days[day].week].push_back(weekday_name(schedule.days[day].weekday));
    return weeks;
}

bool repeats_weekly(const ByWeek& weeks) {
    return std::count(weeks.begin(), weeks.end(), weeks.front()) == std::ssize(weeks);
}

double share_above(double value, double baseline) {
    return baseline > 0 ? value / baseline - 1 : 0;
}

/// "3.2% more than", or "the same as".
std::string relation_text(double share) {
    if (std::abs(share) <= rounding_noise) return "the same as";
    return percent(std::abs(share)) + (share > 0 ? " more than" : " less than");
}

/// " (van: 1, lorry: 3)"; empty for a fleet of one type.
std::string types_text(const Scenario& scenario, const Schedule& schedule) {
    if (scenario.fleet.size() == 1 || schedule.trucks.empty()) return {};
    std::vector<int> used(scenario.fleet.size());
    for (const inventory::Truck& truck : schedule.trucks) ++used[truck.vehicle];
    std::vector<std::string> types;
    for (std::size_t type = 0; type < used.size(); ++type)
        types.push_back(fmt::format("{}: {}", scenario.fleet[type].name, used[type]));
    return fmt::format(" ({})", joined(types, ", "));
}

}  // namespace

std::vector<int> trip_numbers(const Schedule& schedule) {
    std::vector<int> numbers;
    const inventory::TimedTrip* before = nullptr;
    for (const inventory::TimedTrip& trip : schedule.trips) {
        const bool is_reload = before != nullptr && before->day == trip.day && before->truck == trip.truck;
        numbers.push_back(is_reload ? numbers.back() + 1 : 1);
        before = &trip;
    }
    return numbers;
}

std::vector<bool> changed_retailers(const Schedule& schedule) {
    std::vector<bool> changed(schedule.stocks.size());
    if (!schedule.start) return changed;
    for (const int retailer : schedule.start->changed) changed[retailer] = true;
    return changed;
}

bool is_timed(const Schedule& schedule) {
    return std::any_of(schedule.trips.begin(), schedule.trips.end(),
                       [](const inventory::TimedTrip& trip) { return trip.end > trip.start; });
}

bool is_checked(const Schedule& schedule) {
    return schedule.method == inventory::name_of(inventory::Origin::check);
}

std::string day_label(const Schedule& schedule, int day) {
    const inventory::CycleDay& entry = schedule.days[day];
    const std::string weekday = weekday_name(entry.weekday);
    if (entry.date) return weekday + ' ' + iso_date(entry.date);
    return weeks_of(schedule) == 1 ? weekday : fmt::format("{}, week {}", weekday, week_number(entry));
}

std::string days_text(const Schedule& schedule, const std::vector<int>& days) {
    const ByWeek weeks = weekdays_by_week(schedule, days);
    if (weeks.size() == 1 || (schedule.repeats && repeats_weekly(weeks))) return joined(weeks.front(), ", ");
    std::vector<std::string> parts;
    for (std::size_t week = 0; week < weeks.size(); ++week) {
        if (!weeks[week].empty())
            parts.push_back(fmt::format("week {}: {}", week + 1, joined(weeks[week], ", ")));
    }
    return joined(parts, "; ");
}

std::string drops_text(const Schedule& schedule, const inventory::StockCycle& stock) {
    ByWeek weeks(weeks_of(schedule));
    for (std::size_t visit = 0; visit < stock.days.size(); ++visit)
        weeks[schedule.days[stock.days[visit]].week].push_back(amount(stock.drops[visit]));
    if (schedule.repeats && repeats_weekly(weeks) && repeats_weekly(weekdays_by_week(schedule, stock.days)))
        weeks.resize(1);
    std::vector<std::string> parts;
    for (const std::vector<std::string>& drops : weeks) {
        if (!drops.empty()) parts.push_back(joined(drops, ", "));
    }
    return joined(parts, "; ");
}

std::string CostLine::difference() const {
    return fixed ? signed_text(own - *fixed, own, money) : "";
}

std::vector<CostLine> cost_lines(const Schedule& schedule) {
    const inventory::ScheduleCost& cost = schedule.cost;
    const std::optional<inventory::FixedRoutes>& fixed = schedule.fixed_routes;
    std::vector<CostLine> lines;
    for (const CostPart& part : parts_of(cost.running)) {
        CostLine line{part.key, part.label, cost.running.*part.value};
        if (fixed) line.fixed = fixed->cost.*part.value;
        if (line.own > 0 || line.fixed > 0) lines.push_back(line);
    }
    CostLine running{"running",
                     cost.running.depots > 0 ? "Driving, stock and depots" : "Driving and stock",
                     cost.running.total(),
                     {},
                     true};
    CostLine trucks{"trucks", "Trucks", cost.trucks};
    CostLine total{"total", "Total cost", cost.total(), {}, true};
    if (fixed) {
        running.fixed = fixed->cost.total();
        trucks.fixed = fixed->truck_cost;
    }
    const bool trucks_cost_nothing = trucks.own == 0 && trucks.fixed.value_or(0) == 0;
    if (fixed && (trucks.fixed || trucks_cost_nothing))
        total.fixed = fixed->cost.total() + trucks.fixed.value_or(0);
    if (!trucks_cost_nothing) lines.insert(lines.end(), {running, trucks});
    lines.push_back(total);
    return lines;
}

std::optional<AgainstFixedRoutes> against_fixed_routes(const Schedule& schedule) {
    if (!schedule.fixed_routes) return std::nullopt;
    const double running = schedule.fixed_routes->cost.total();
    const std::optional<double> trucks = schedule.fixed_routes->truck_cost;
    if (!trucks || *trucks + schedule.cost.trucks == 0)
        return AgainstFixedRoutes{share_above(schedule.cost.running.total(), running), running, false};
    return AgainstFixedRoutes{share_above(schedule.cost.total(), running + *trucks), running + *trucks, true};
}

std::optional<double> saving_over_start(const Schedule& schedule) {
    if (!schedule.start || !schedule.start->cost) return std::nullopt;
    const double saving = -share_above(schedule.cost.total(), *schedule.start->cost);
    return std::abs(saving) <= rounding_noise ? 0 : saving;
}

std::vector<std::string> fixed_routes_sentences(const Schedule& schedule) {
    const std::optional<AgainstFixedRoutes> against = against_fixed_routes(schedule);
    if (!against) return {};
    const inventory::FixedRoutes& fixed = *schedule.fixed_routes;
    const double running_share = share_above(schedule.cost.running.total(), fixed.cost.total());
    std::vector<std::string> sentences{
        fmt::format("Driving and stock cost {} on fixed routes, which need not obey the week's rules.",
                    relation_text(running_share))};
    if (!fixed.trucks) return sentences;
    std::string trucks = "The fixed routes need " + counted(*fixed.trucks, "truck");
    if (against->with_trucks)
        trucks += fmt::format("; with trucks, the schedule costs {} they do", relation_text(against->share));
    sentences.push_back(trucks + '.');
    return sentences;
}

std::string start_sentence(const Scenario& scenario, const Schedule& schedule) {
    if (!schedule.start) return {};
    const std::optional<double> saving = saving_over_start(schedule);
    if (!saving) return "The start could not be made to obey the rules, so there is no saving to report.";
    return fmt::format(
        "The schedule costs {} {} ({} {}).", relation_text(-*saving),
        schedule.start->mended ? "the start, once that is made to obey the rules" : "the start",
        money(*schedule.start->cost), cost_unit(scenario.units));
}

std::string changed_days_sentence(const Scenario& scenario, const Schedule& schedule, std::size_t most) {
    if (!schedule.start) return {};
    std::vector<std::string> ids;
    for (const int retailer : schedule.start->changed) ids.push_back(scenario.retailers[retailer].id);
    if (ids.empty()) return schedule.start->cost ? "No retailer's days changed." : "";
    return fmt::format("The days of {} changed: {}.", counted(std::ssize(ids), "retailer"),
                       inventory::some_of(ids, most));
}

std::string cycle_sentence(const Scenario& scenario, const Schedule& schedule) {
    const inventory::Activity& work = schedule.activity;
    const std::string split =
        work.split_retailers > 0 ? fmt::format(" ({} split)", work.split_retailers) : "";
    const std::string days = counted(std::ssize(schedule.days), "working day");
    const std::string span =
        schedule.repeats ? fmt::format("in a cycle of {} ({})", counted(weeks_of(schedule), "week"), days)
                         : "over " + days;
    return fmt::format("{}{} for {}{}, {}.", counted(std::ssize(schedule.trucks), "truck"),
                       types_text(scenario, schedule), counted(work.retailers, "retailer"), split, span);
}

std::string activity_sentence(const Scenario& scenario, const Schedule& schedule) {
    const inventory::Activity& work = schedule.activity;
    return fmt::format("A working day has {} trips and {} {} on average; mean stock {} {}.",
                       amount(work.trips), amount(work.distance), plural(scenario.units.distance),
                       amount(work.mean_stock), plural(scenario.units.quantity));
}

}  // namespace milkrun::planner
