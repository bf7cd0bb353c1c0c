#include "milkrun/planner/output/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <functional>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::figure;
using inventory::Retailer;
using inventory::Scenario;

std::string price_text(double price, const inventory::Units& units) {
    return units.currency.empty() ? figure(price) : figure(price) + ' ' + units.currency;
}

/// "0.25 h", but "10 min" in place of "0.1666667 h".
std::string duration_text(double hours) {
    const std::string in_hours = figure(hours);
    const std::string in_minutes = figure(hours * minutes_in_an_hour);
    const bool is_short = in_hours.size() <= std::string_view("0.25").size();
    return is_short || in_hours.size() <= in_minutes.size() ? in_hours + " h" : in_minutes + " min";
}

std::string truck_rules_text(const inventory::Vehicle& vehicle, const inventory::Units& units) {
    std::string text;
    if (vehicle.load_time > 0) text += fmt::format("; {} to load", duration_text(vehicle.load_time));
    if (vehicle.max_trips) text += fmt::format("; at most {} a day", counted(*vehicle.max_trips, "trip"));
    if (vehicle.trucks) text += "; at most " + counted(*vehicle.trucks, "truck");
    if (vehicle.per_truck > 0)
        text += fmt::format("; {} per truck and working day", price_text(vehicle.per_truck, units));
    return text;
}

std::string tariff_text(const inventory::Tariff& tariff, const inventory::Units& units) {
    std::vector<std::string> bands;
    for (const auto& [up_to, rate] : tariff) {
        std::string band = price_text(rate, units) + " per " + units.distance;
        if (up_to < routing::infinity) band += " up to " + figure(up_to);
        bands.push_back(band);
    }
    return joined(bands, ", then ");
}

std::string vehicle_text(const inventory::Vehicle& vehicle, const inventory::Units& units, Subject subject) {
    std::string text = fmt::format("capacity {} {}", figure(vehicle.capacity), plural(units.quantity));
    if (vehicle.per_route) text += fmt::format("; {} per trip", price_text(*vehicle.per_route, units));
    if (vehicle.per_distance) text += "; " + tariff_text(*vehicle.per_distance, units);
    if (vehicle.max_routes && subject == Subject::plan)
        text += "; at most " + counted(*vehicle.max_routes, "route");
    if (vehicle.speed) text += fmt::format("; {} {}/h", figure(*vehicle.speed), units.distance);
    if (vehicle.stop_time > 0) text += fmt::format("; {} a stop", duration_text(vehicle.stop_time));
    if (vehicle.shift) text += fmt::format("; shift {} h", figure(*vehicle.shift));
    return subject != Subject::plan ? text + truck_rules_text(vehicle, units) : text;
}

std::string intervals_text(const inventory::Intervals& intervals, const inventory::Units& units) {
    using Kind = inventory::Intervals::Kind;
    switch (intervals.kind) {
        case Kind::any: return "any";
        case Kind::whole: return "whole numbers";
        case Kind::power_of_two: return "powers of two";
        case Kind::listed: break;
    }
    std::vector<std::string> values;
    for (const double value : intervals.values) values.push_back(fmt::format("{}", value));
    return joined(values, ", ") + ' ' + plural(units.time);
}

/// A row that counts the retailers with a rule of their own, if there are any.
void add_count(Inputs& rows, const char* label, const Scenario& scenario,
               const std::function<bool(const Retailer&)>& has_rule) {
    const auto count = std::count_if(scenario.retailers.begin(), scenario.retailers.end(), has_rule);
    if (count > 0) rows.emplace_back(label, counted(count, "retailer"));
}

void add_count(Inputs& rows, const char* label, const Scenario& scenario,
               std::optional<double> Retailer::*field) {
    add_count(rows, label, scenario, [&](const Retailer& site) { return (site.*field).has_value(); });
}

void add_costs(Inputs& rows, const Scenario& scenario) {
    const inventory::Units& units = scenario.units;
    const inventory::Costs& costs = scenario.costs;
    rows.emplace_back("Holding cost", fmt::format("{} per {} per {}", price_text(costs.holding, units),
                                                  units.quantity, units.time));
    rows.emplace_back("Route charge", price_text(costs.per_route, units) + " per trip");
    rows.emplace_back("Distance charge", tariff_text(costs.per_distance, units));
    rows.emplace_back("Stop charge", price_text(costs.per_stop, units) + " per stop");
}

void add_policy(Inputs& rows, const Scenario& scenario, Subject subject) {
    const inventory::Units& units = scenario.units;
    const inventory::Policy& policy = scenario.policy;
    const bool of_plan = subject == Subject::plan;
    rows.emplace_back(of_plan ? "Most trips of one route" : "Most delivery days",
                      fmt::format("{} per {}", figure(policy.max_frequency), units.time));
    rows.emplace_back("Intervals", intervals_text(policy.intervals, units));
    rows.emplace_back("Split deliveries", policy.split_deliveries ? "allowed" : "not allowed");
    if (of_plan && policy.routes)
        rows.emplace_back("Number of routes", fmt::format("exactly {}", *policy.routes));
    if (policy.max_interval)
        rows.emplace_back("Longest interval",
                          fmt::format("{} {}", figure(*policy.max_interval), plural(units.time)));
    if (of_plan && policy.base_rate)
        rows.emplace_back("Base rate",
                          fmt::format("{} {}/{}", figure(*policy.base_rate), units.quantity, units.time));
    if (policy.safety_cover > 0) {
        const std::string unit = policy.safety_cover == 1 ? units.time : plural(units.time);
        rows.emplace_back("Safety stock", fmt::format("{} {} of demand", figure(policy.safety_cover), unit));
    }
}

void add_sales(Inputs& rows, const Scenario& scenario, Subject subject) {
    if (!scenario.calendar) return;
    std::vector<std::string> factors;
    for (int weekday = 0; weekday < inventory::days_in_a_week; ++weekday) {
        const std::optional<double> factor = scenario.calendar->sales.at(weekday);
        if (factor) factors.push_back(weekday_name(weekday) + ' ' + figure(*factor));
    }
    if (factors.empty()) return;
    std::string text = joined(factors, ", ") + " times demand";
    if (subject == Subject::plan)
        text += fmt::format("; spread as {} on every working day", amount(scenario.mean_sales()));
    rows.emplace_back("Sales", text);
}

void add_week(Inputs& rows, const Scenario& scenario) {
    const inventory::ScheduleRules& rules = scenario.schedule;
    rows.emplace_back("Cycle", fmt::format("{}; a retailer's weekdays {}", counted(rules.weeks, "week"),
                                           rules.same_weekdays ? "stay the same" : "may change"));
    rows.emplace_back("Working days",
                      weekdays_text(scenario.calendar.value_or(inventory::CalendarRules{}).workdays));
    if (scenario.more_depots.empty() && !scenario.depot_hours.all_day())
        rows.emplace_back("Depot hours", hours_text(scenario.depot_hours));
    if (scenario.times) rows.emplace_back("Driving times", "from a table, in place of speeds");
    if (scenario.costs.holding_on == inventory::HoldingOn::closing)
        rows.emplace_back("Holding is charged on", "each day's closing stock");
    add_count(rows, "Own delivery days", scenario,
              [](const Retailer& site) { return site.days != inventory::every_day; });
    add_count(rows, "Own delivery hours", scenario,
              [](const Retailer& site) { return !site.hours.all_day(); });
    add_count(rows, "Own unloading time", scenario, &Retailer::stop_time);
    add_count(rows, "Set visits a week", scenario, &Retailer::visits);
}

void add_depots(Inputs& rows, const Scenario& scenario) {
    if (scenario.more_depots.empty() && scenario.depot_fixed == 0) return;
    for (int index = 0; index < scenario.depot_count(); ++index) {
        const inventory::Depot depot = scenario.depot(index);
        std::string text =
            fmt::format("{} per {}", price_text(depot.fixed, scenario.units), scenario.units.time);
        if (!depot.hours.all_day()) text += "; open " + hours_text(depot.hours);
        for (const inventory::Vehicle& vehicle : scenario.fleet) {
            if (vehicle.depot == index) text += "; base of " + vehicle.name;
        }
        rows.emplace_back("Depot: " + depot.id, text);
    }
    add_count(rows, "Tied to a depot", scenario, [](const Retailer& site) { return site.depot.has_value(); });
}

void add_depot_stock(Inputs& rows, const Scenario& scenario) {
    const inventory::DepotStock& depot = scenario.depot_stock;
    const inventory::Units& units = scenario.units;
    if (!depot.stock) return;
    rows.emplace_back("Depot stock",
                      fmt::format("{} {}, and {} more each day; holding {} per {} and {}",
                                  figure(*depot.stock), plural(units.quantity), figure(depot.supply),
                                  price_text(depot.holding, units), units.quantity, units.time));
}

}  // namespace

Inputs describe_inputs(const Scenario& scenario, Subject subject) {
    Inputs rows{{"Retailers", fmt::format("{} from {}", amount(double(scenario.retailers.size())),
                                          std::filesystem::path(scenario.retailer_file).filename().string())},
                {"Distances", scenario.distance_method}};
    add_depots(rows, scenario);
    add_costs(rows, scenario);
    for (const inventory::Vehicle& vehicle : scenario.fleet)
        rows.emplace_back("Fleet: " + vehicle.name, vehicle_text(vehicle, scenario.units, subject));
    add_policy(rows, scenario, subject);
    add_sales(rows, scenario, subject);
    if (subject != Subject::plan) add_week(rows, scenario);
    if (subject == Subject::dispatch) add_depot_stock(rows, scenario);
    add_count(rows, "Own holding cost", scenario, &Retailer::holding);
    add_count(rows, "Storage limit", scenario, &Retailer::storage);
    add_count(rows, "Own longest interval", scenario, &Retailer::max_interval);
    add_count(rows, "Own safety stock", scenario, &Retailer::safety_stock);
    const bool by_mcrp = subject == Subject::plan && scenario.solver.method == inventory::Method::mcrp;
    rows.emplace_back("Method", by_mcrp ? "mcrp" : fmt::format("search, seed {}", scenario.solver.seed));
    return rows;
}

}  // namespace milkrun::planner
