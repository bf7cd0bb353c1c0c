#include "milkrun/planner/output/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;

template <typename Number>
Cell cell(const std::optional<Number>& number) {
    return number ? Cell(static_cast<double>(*number)) : Cell();
}

std::string with_unit(std::string_view heading, std::string_view unit) {
    return fmt::format("{} ({})", heading, unit);
}

void summary_rows(const Scenario& scenario, const Plan& plan, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    const std::string unit = cost_unit(units);
    add({"Figure", "Value", "Unit or remark"});
    add({"Scenario", {}, scenario.name});
    add({"Total cost", plan.cost.total(), unit});
    for (const CostPart& part : cost_parts) add({part.label, plan.cost.*part.value, unit});
    for (const Saving& saving : savings(scenario, plan))
        add({"Cost of " + saving.over, saving.baseline, unit});
    if (plan.baselines.free_intervals)
        add({"Cost with free intervals", *plan.baselines.free_intervals, unit});
    if (plan.bounds.lower)
        add({"Lower bound", *plan.bounds.lower, unit + ", by " + bound_name(plan.bounds.source)});
    if (plan.gap()) add({"Gap, as a share of the total", *plan.gap(), verdict(plan)});
    add({"Routes", double(plan.routes.size())});
    add({"Retailers", double(plan.activity.retailers)});
    add({"Trips", plan.activity.trips, "per " + units.time});
    add({"Distance driven", plan.activity.distance, units.distance + '/' + units.time});
    add({"Mean stock", plan.activity.mean_stock, units.quantity});
    if (plan.calendar) add({"Trucks", double(plan.calendar->trucks.needed), trucks_sentence(scenario, plan)});
    for (const auto& violation : plan.violations) add({"Broken rule", {}, violation.message});
    for (const std::string& note : plan.notes) add({"Note", {}, note});
    add({});
    for (const auto& [label, text] : describe_inputs(scenario)) add({label, {}, text});
}

void route_rows(const Scenario& scenario, const Plan& plan, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    Row header{"Route",
               "Vehicle",
               with_unit("Interval", units.time),
               "Limited by",
               "First day",
               "Stops",
               with_unit("Length", units.distance),
               "Hours",
               with_unit("Load", units.quantity),
               with_unit("Cost", cost_unit(units))};
    for (const CostPart& part : cost_parts) header.emplace_back(with_unit(part.label, cost_unit(units)));
    add(header);
    for (const auto& route : plan.routes) {
        Row row{route.id,
                scenario.fleet[route.vehicle].name,
                route.interval,
                route.limited_by,
                cell(route.first_day),
                double(route.stops.size()),
                route.length,
                cell(route.hours),
                route.load,
                route.cost.total()};
        for (const CostPart& part : cost_parts) row.emplace_back(route.cost.*part.value);
        add(row);
    }
}

/// A CSV file's headings are for programs, and so have no units.
void stop_rows(const Scenario& scenario, const Plan& plan, bool with_units, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    const auto heading = [&](const char* name, const std::string& unit) {
        return with_units ? with_unit(name, unit) : name;
    };
    add({"route", "stop", "retailer", "name", heading("rate", units.quantity + '/' + units.time),
         heading("quantity", units.quantity), heading("interval", units.time), "vehicle", "first_day",
         heading("opening_stock", units.quantity), heading("peak_stock", units.quantity)});
    for (const auto& route : plan.routes) {
        double place = 0;
        for (const auto& [index, rate, quantity] : route.stops) {
            const inventory::Retailer& retailer = scenario.retailers[index];
            ++place;
            add({route.id, place, retailer.id, retailer.name, rate, quantity, route.interval,
                 scenario.fleet[route.vehicle].name, cell(route.first_day),
                 plan.calendar ? Cell(plan.stocks[index].opening) : Cell(), plan.stocks[index].peak});
        }
    }
}

void calendar_rows(const Scenario& scenario, const Plan& plan, const RowSink& add) {
    add({"Day", "Date", "Truck", "Route", "Stops", "Hours", with_unit("Load", scenario.units.quantity)});
    if (!plan.calendar) {
        add({{}, {}, "The scenario has no calendar."});
        return;
    }
    for (const inventory::Trip& trip : plan.calendar->trips) {
        const auto& route = plan.routes[trip.route];
        add({double(trip.day), plan.calendar->dates.empty() ? Cell() : Cell(plan.calendar->dates[trip.day]),
             truck_name(scenario, plan, trip), route.id, double(route.stops.size()), cell(route.hours),
             route.load});
    }
}

void append(Row& row, const Row& more) {
    row.insert(row.end(), more.begin(), more.end());
}

Row figures_of(const Plan& plan) {
    const inventory::Cost& cost = plan.cost;
    return {cost.total(),
            cost.holding,
            cost.route_charges,
            cost.distance,
            cost.stop_charges,
            double(plan.routes.size()),
            plan.activity.trips,
            plan.activity.distance,
            plan.activity.mean_stock,
            plan.calendar ? Cell(double(plan.calendar->trucks.needed)) : Cell()};
}

Row figures_of(const Change& change) {
    const inventory::Cost& cost = change.cost;
    return {change.total,      cost.holding,          cost.route_charges, cost.distance,
            cost.stop_charges, double(change.routes), change.trips,       change.distance,
            change.mean_stock, cell(change.trucks),   cell(change.share), double(change.retailers_moved)};
}

/// A cell for each key; empty where the case does not set it.
Row setting_cells(const Settings& settings, const std::vector<std::string>& keys) {
    Row row(keys.size());
    for (const Setting& setting : settings) {
        const auto column = std::find(keys.begin(), keys.end(), setting.key) - keys.begin();
        const auto number = plain_number(setting.text);
        row[column] = number ? Cell(*number) : Cell(setting.text);
    }
    return row;
}

void case_rows(const Comparison& comparison, const RowSink& add) {
    const std::vector<std::string> figures{"total",        "holding", "route_charges", "distance_charges",
                                           "stop_charges", "routes",  "trips",         "distance",
                                           "mean_stock",   "trucks"};
    std::vector<std::string> keys;
    for (const Case& entry : comparison.cases) {
        for (const Setting& setting : entry.set) {
            if (std::count(keys.begin(), keys.end(), setting.key) == 0) keys.push_back(setting.key);
        }
    }
    Row header{"case", "status"};
    header.insert(header.end(), keys.begin(), keys.end());
    header.insert(header.end(), figures.begin(), figures.end());
    for (const std::string& name : figures) header.emplace_back("change_" + name);
    append(header, {"change_share", "retailers_moved", "cost_keeping_routes", "replanning_saves",
                    "lower_bound", "cost_unit", "reason"});
    add(header);
    for (const Case& entry : comparison.cases) {
        Row row{entry.name, status_name(entry.status)};
        append(row, setting_cells(entry.set, keys));
        append(row, entry.plan ? figures_of(*entry.plan) : Row(figures.size()));
        append(row, entry.change ? figures_of(*entry.change) : Row(figures.size() + 2));
        append(row, {cell(entry.cost_keeping_routes), cell(entry.replanning_saves),
                     entry.plan ? cell(entry.plan->bounds.lower) : Cell(), cost_unit(entry.scenario.units),
                     printable(entry.reason)});
        add(row);
    }
}

void lever_rows(const Comparison& comparison, const RowSink& add) {
    const std::string unit = cost_unit(comparison.cases[0].scenario.units);
    const auto effect = [&](std::size_t index) {
        return comparison.cases[index].change ? Cell(comparison.cases[index].change->total) : Cell("no plan");
    };
    add({"Key", fmt::format("Change at -{}% ({})", comparison.sensitivity_percent, unit),
         fmt::format("Change at +{}% ({})", comparison.sensitivity_percent, unit)});
    for (const Lever& lever : comparison.levers) add({lever.key, effect(lever.down), effect(lever.up)});
}

}  // namespace

Sheet stops_sheet(const Scenario& scenario, const Plan& plan) {
    return {"Stops", [&](const RowSink& add) { stop_rows(scenario, plan, false, add); }};
}

std::vector<Sheet> plan_sheets(const Scenario& scenario, const Plan& plan) {
    return {{"Summary", [&](const RowSink& add) { summary_rows(scenario, plan, add); }},
            {"Routes", [&](const RowSink& add) { route_rows(scenario, plan, add); }},
            {"Stops", [&](const RowSink& add) { stop_rows(scenario, plan, true, add); }},
            {"Calendar", [&](const RowSink& add) { calendar_rows(scenario, plan, add); }}};
}

std::vector<Sheet> comparison_sheets(const Comparison& comparison) {
    std::vector<Sheet> sheets{{"Cases", [&](const RowSink& add) { case_rows(comparison, add); }}};
    if (!comparison.levers.empty())
        sheets.push_back({"Sensitivity", [&](const RowSink& add) { lever_rows(comparison, add); }});
    return sheets;
}

}  // namespace milkrun::planner
