#include "milkrun/planner/output/json.hpp"

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/serving.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;
constexpr int format_version = 1;

void write_lower_bounds(JsonWriter& json, const inventory::Bounds& bounds) {
    json.member("lower", bounds.lower);
    json.key("source").text_or_null(bounds.source);
    json.member("v1", bounds.v1);
    json.member("v2", bounds.v2);
}

void write_route_costs(JsonWriter& json, const inventory::Cost& cost, double total) {
    json.member("total", total);
    for (const CostPart& part : cost_parts) json.member(part.key, cost.*part.value);
}

void write_totals(JsonWriter& json, const Plan& plan) {
    write_cost(json, plan.cost);
    json.key("bounds").object(Layout::compact, [&] {
        write_lower_bounds(json, plan.bounds);
        json.member("certificate", plan.bounds.certificate);
        json.member("gap", plan.gap());
        json.key("optimal").flag(plan.optimal());
    });
    json.key("baselines").object(Layout::compact, [&] {
        json.member("mcrp", plan.baselines.mcrp);
        json.member("direct", plan.baselines.direct);
        json.member("free_intervals", plan.baselines.free_intervals);
        json.member("start", plan.baselines.start);
        json.key("start_mended").flag(plan.baselines.start && plan.baselines.start_mended);
    });
    json.key("activity").object(Layout::compact, [&] {
        json.member("routes", plan.routes.size());
        write_activity(json, plan.activity);
    });
}

void write_route(JsonWriter& json, const Scenario& scenario, const inventory::PlannedRoute& route) {
    json.member("id", route.id);
    json.member("vehicle", scenario.fleet[route.vehicle].name);
    json.member("depot", scenario.depot(route.depot).id);
    json.member("interval", route.interval);
    json.member("limited_by", route.limited_by);
    json.member("length", route.length);
    json.member("load", route.load);
    json.member("hours", route.hours);
    json.member("first_day", route.first_day);
    json.key("cost").object(Layout::compact,
                            [&] { write_route_costs(json, route.cost, route.cost.total()); });
    for (const inventory::Delivery& stop : route.stops)
        __builtin_prefetch(&scenario.retailers[stop.retailer]);
    json.key("stops").array(Layout::lines, [&] {
        for (const inventory::Delivery& stop : route.stops) {
            json.object(Layout::compact, [&] {
                const inventory::Retailer& retailer = scenario.retailers[stop.retailer];
                json.member("retailer", retailer.id);
                if (!retailer.name.empty()) json.member("name", retailer.name);
                json.member("rate", stop.rate);
                json.member("quantity", stop.quantity);
            });
        }
    });
}

void write_calendar(JsonWriter& json, const Scenario& scenario, const Plan& plan, Detail detail) {
    const inventory::Calendar& calendar = *plan.calendar;
    const auto write_count = [&](const inventory::TruckCount& count) {
        json.member("trucks", count.needed);
        json.member("trucks_lower_bound", count.lower_bound);
    };
    write_count(calendar.trucks);
    json.member("cycle", calendar.cycle);
    json.member("days", scenario.calendar->days);
    json.key("vehicles").array(Layout::lines, [&] {
        for (std::size_t type = 0; type < scenario.fleet.size(); ++type) {
            json.object(Layout::compact, [&] {
                json.member("vehicle", scenario.fleet[type].name);
                write_count(calendar.by_vehicle[type]);
            });
        }
    });
    if (detail == Detail::totals) return;
    json.key("trips").array(Layout::lines, [&] {
        for (const inventory::Trip& trip : calendar.trips) {
            json.object(Layout::compact, [&] {
                json.member("day", trip.day);
                json.key("date").text_or_null(iso_date(calendar.date(trip.day)));
                json.member("route", plan.routes[trip.route].id);
                json.member("truck", truck_name(scenario, plan, trip));
                json.member("days", trip.days);
            });
        }
    });
    json.key("stocks").array(Layout::lines, [&] {
        for (std::size_t index = 0; index < plan.stocks.size(); ++index) {
            if (scenario.retailers[index].demand <= 0) continue;
            json.object(Layout::compact, [&] {
                json.member("retailer", scenario.retailers[index].id);
                json.member("opening_stock", plan.stocks[index].opening);
                json.member("peak_stock", plan.stocks[index].peak);
            });
        }
    });
}

}  // namespace

void write_header(JsonWriter& json, const char* format, const Scenario& scenario) {
    json.member("format", format);
    json.member("version", format_version);
    json.member("scenario", scenario.name);
    json.key("units").object(Layout::compact, [&] {
        json.member("time", scenario.units.time);
        json.member("distance", scenario.units.distance);
        json.member("quantity", scenario.units.quantity);
        json.key("currency").text_or_null(scenario.units.currency);
    });
}

void write_cost(JsonWriter& json, const inventory::Cost& cost, std::optional<double> trucks) {
    json.key("cost").object(Layout::compact, [&] {
        write_route_costs(json, cost, cost.total() + trucks.value_or(0));
        json.member("depots", cost.depots);
        if (trucks) json.member("trucks", *trucks);
    });
}

void write_activity(JsonWriter& json, const inventory::Activity& activity) {
    json.member("retailers", activity.retailers);
    json.member("split_retailers", activity.split_retailers);
    json.member("demand", activity.demand);
    json.member("trips", activity.trips);
    json.member("distance", activity.distance);
    json.member("mean_stock", activity.mean_stock);
}

void write_plan(JsonWriter& json, const Scenario& scenario, const Plan& plan, Detail detail) {
    json.object(Layout::lines, [&] {
        write_header(json, "milkrun-plan", scenario);
        json.member("method", plan.method);
        write_totals(json, plan);
        json.key("notes").texts(plan.notes);
        json.key("violations").array(Layout::lines, [&] {
            for (const inventory::Violation& violation : plan.violations) {
                json.object(Layout::compact, [&] {
                    json.member("rule", violation.rule);
                    json.key("route").text_or_null(violation.route);
                    json.key("retailer").text_or_null(violation.retailer);
                    json.member("message", violation.message);
                });
            }
        });
        if (detail == Detail::whole) {
            const inventory::CostToServe shares = cost_to_serve(scenario, plan);
            write_depots(json, scenario, shares);
            write_retailers(json, scenario, shares);
            json.key("routes").array(Layout::lines, [&] {
                for (const auto& route : plan.routes)
                    json.object(Layout::lines, [&] { write_route(json, scenario, route); });
            });
        }
        json.key("calendar");
        if (plan.calendar) {
            json.object(Layout::lines, [&] { write_calendar(json, scenario, plan, detail); });
        } else {
            json.null();
        }
    });
}

std::string plan_json(const Scenario& scenario, const Plan& plan) {
    constexpr std::size_t likely_bytes_per_stop = 320;
    JsonWriter json(likely_bytes_per_stop * scenario.retailers.size());
    write_plan(json, scenario, plan, Detail::whole);
    return json.finish();
}

std::string bounds_json(const Scenario& scenario, const inventory::BoundsStudy& study) {
    JsonWriter json;
    json.object(Layout::lines, [&] {
        write_header(json, "milkrun-bounds", scenario);
        json.key("bounds").object(Layout::lines, [&] {
            write_lower_bounds(json, study.bounds);
            json.member("upper", study.upper);
            json.member("theorem1", study.theorem1);
            json.member("theorem2", study.theorem2);
            json.member("direct", study.direct);
        });
        json.member("base_rate", study.base_rate);
        json.member("demand_points", study.points);
        json.member("route_capacity", study.capacity);
        json.member("fewest_routes", study.fewest_routes);
        json.key("notes").texts(study.notes);
    });
    return json.finish();
}

}  // namespace milkrun::planner
