#include "milkrun/planner/output/sheets.hpp"

#include <fmt/core.h>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/inputs.hpp"
#include "milkrun/planner/output/serving.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;

void summary_rows(const Scenario& scenario, const Plan& plan, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    const std::string unit = cost_unit(units);
    add({"Figure", "Value", "Unit or remark"});
    add({"Scenario", {}, scenario.name});
    add({"Total cost", plan.cost.total(), unit});
    for (const CostPart& part : parts_of(plan.cost)) add({part.label, plan.cost.*part.value, unit});
    if (const auto start = saving_over_start(plan)) add({"Cost of " + start->over, start->baseline, unit});
    for (const Saving& saving : savings_over_yardsticks(scenario, plan))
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
    for (const auto& [label, text] : describe_inputs(scenario, Subject::plan)) add({label, {}, text});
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
    append_depot(header, scenario, std::nullopt);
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
        append_depot(row, scenario, route.depot);
        add(row);
    }
}

/// A CSV file's headings are for programs, and so have no units.
void stop_rows(const Scenario& scenario, const Plan& plan, bool with_units, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    const auto heading = [&](const char* name, const std::string& unit) {
        return with_units ? with_unit(name, unit) : name;
    };
    Row header{"route",
               "stop",
               "retailer",
               "name",
               heading("rate", units.quantity + '/' + units.time),
               heading("quantity", units.quantity),
               heading("interval", units.time),
               "vehicle",
               "first_day",
               heading("opening_stock", units.quantity),
               heading("peak_stock", units.quantity)};
    append_depot(header, scenario, std::nullopt, "depot");
    add(header);
    for (const auto& route : plan.routes) {
        double place = 0;
        for (const auto& [index, rate, quantity] : route.stops) {
            const inventory::Retailer& retailer = scenario.retailers[index];
            ++place;
            Row row{route.id,
                    place,
                    retailer.id,
                    retailer.name,
                    rate,
                    quantity,
                    route.interval,
                    scenario.fleet[route.vehicle].name,
                    cell(route.first_day),
                    plan.calendar ? Cell(plan.stocks[index].opening) : Cell(),
                    plan.stocks[index].peak};
            append_depot(row, scenario, route.depot);
            add(row);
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

}  // namespace

std::string with_unit(std::string_view heading, std::string_view unit) {
    return fmt::format("{} ({})", heading, unit);
}

Sheet stops_sheet(const Scenario& scenario, const Plan& plan) {
    return {"Stops", [&](const RowSink& add) { stop_rows(scenario, plan, false, add); }};
}

std::vector<Sheet> plan_sheets(const Scenario& scenario, const Plan& plan) {
    std::vector<Sheet> sheets{{"Summary", [&](const RowSink& add) { summary_rows(scenario, plan, add); }},
                              {"Routes", [&](const RowSink& add) { route_rows(scenario, plan, add); }},
                              {"Stops", [&](const RowSink& add) { stop_rows(scenario, plan, true, add); }},
                              {"Calendar", [&](const RowSink& add) { calendar_rows(scenario, plan, add); }}};
    add_serving_sheets(scenario, cost_to_serve(scenario, plan), sheets);
    return sheets;
}

}  // namespace milkrun::planner
