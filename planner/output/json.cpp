#include "milkrun/planner/output/json.hpp"

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;
constexpr auto lines = JsonWriter::Layout::lines;
constexpr auto compact = JsonWriter::Layout::compact;
constexpr int format_version = 1;

void write_header(JsonWriter& json, const char* format, const Scenario& scenario) {
    json.member("format", format);
    json.member("version", format_version);
    json.member("scenario", scenario.name);
    json.key("units").object(compact, [&] {
        json.member("time", scenario.units.time);
        json.member("distance", scenario.units.distance);
        json.member("quantity", scenario.units.quantity);
        json.key("currency").text_or_null(scenario.units.currency);
    });
}

void write_cost(JsonWriter& json, const inventory::Cost& cost) {
    json.key("cost").object(compact, [&] {
        json.member("total", cost.total());
        for (const CostPart& part : cost_parts) json.member(part.key, cost.*part.value);
    });
}

void write_lower_bounds(JsonWriter& json, const inventory::Bounds& bounds) {
    json.member("lower", bounds.lower);
    json.key("source").text_or_null(bounds.source);
    json.member("v1", bounds.v1);
    json.member("v2", bounds.v2);
}

void write_totals(JsonWriter& json, const Plan& plan) {
    write_cost(json, plan.cost);
    json.key("bounds").object(compact, [&] {
        write_lower_bounds(json, plan.bounds);
        json.member("certificate", plan.bounds.certificate);
        json.member("gap", plan.gap());
        json.key("optimal").flag(plan.optimal());
    });
    json.key("baselines").object(compact, [&] {
        json.member("mcrp", plan.baselines.mcrp);
        json.member("direct", plan.baselines.direct);
        json.member("free_intervals", plan.baselines.free_intervals);
        json.member("start", plan.baselines.start);
        json.key("start_mended").flag(plan.baselines.start && plan.baselines.start_mended);
    });
    json.key("activity").object(compact, [&] {
        json.member("routes", plan.routes.size());
        json.member("retailers", plan.activity.retailers);
        json.member("split_retailers", plan.activity.split_retailers);
        json.member("demand", plan.activity.demand);
        json.member("trips", plan.activity.trips);
        json.member("distance", plan.activity.distance);
        json.member("mean_stock", plan.activity.mean_stock);
    });
}

void write_route(JsonWriter& json, const Scenario& scenario, const inventory::PlannedRoute& route) {
    json.member("id", route.id);
    json.member("vehicle", scenario.fleet[route.vehicle].name);
    json.member("interval", route.interval);
    json.member("limited_by", route.limited_by);
    json.member("length", route.length);
    json.member("load", route.load);
    json.member("hours", route.hours);
    json.member("first_day", route.first_day);
    write_cost(json, route.cost);
    for (const inventory::Delivery& stop : route.stops)
        __builtin_prefetch(&scenario.retailers[stop.retailer]);
    json.key("stops").array(lines, [&] {
        for (const inventory::Delivery& stop : route.stops) {
            json.object(compact, [&] {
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
    json.key("vehicles").array(lines, [&] {
        for (std::size_t type = 0; type < scenario.fleet.size(); ++type) {
            json.object(compact, [&] {
                json.member("vehicle", scenario.fleet[type].name);
                write_count(calendar.by_vehicle[type]);
            });
        }
    });
    if (detail == Detail::totals) return;
    json.key("trips").array(lines, [&] {
        for (const inventory::Trip& trip : calendar.trips) {
            json.object(compact, [&] {
                json.member("day", trip.day);
                json.key("date").text_or_null(iso_date(calendar.date(trip.day)));
                json.member("route", plan.routes[trip.route].id);
                json.member("truck", truck_name(scenario, plan, trip));
                json.member("days", trip.days);
            });
        }
    });
    json.key("stocks").array(lines, [&] {
        for (std::size_t index = 0; index < plan.stocks.size(); ++index) {
            if (scenario.retailers[index].demand <= 0) continue;
            json.object(compact, [&] {
                json.member("retailer", scenario.retailers[index].id);
                json.member("opening_stock", plan.stocks[index].opening);
                json.member("peak_stock", plan.stocks[index].peak);
            });
        }
    });
}

/// As the scenario would take it: numbers and flags as such, and percentages as text.
void write_scalar(JsonWriter& json, const std::string& text) {
    if (const auto number = plain_number(text)) {
        json.value(*number);
    } else if (text == "true" || text == "false") {
        json.flag(text == "true");
    } else {
        json.value(text);
    }
}

void write_setting(JsonWriter& json, const Setting& setting) {
    const auto entries = [&] {
        for (const Setting& item : setting.items) write_setting(json, item);
    };
    const auto members = [&] {
        for (const Setting& item : setting.items) write_setting(json.key(item.key), item);
    };
    switch (setting.kind) {
        case Setting::Kind::null: json.null(); break;
        case Setting::Kind::scalar: write_scalar(json, setting.text); break;
        case Setting::Kind::list: json.array(compact, entries); break;
        case Setting::Kind::map: json.object(compact, members); break;
    }
}

void write_case(JsonWriter& json, const Case& entry, Detail detail) {
    json.member("name", entry.name);
    json.key("set").object(compact, [&] {
        for (const Setting& setting : entry.set) write_setting(json.key(setting.key), setting);
    });
    json.member("status", status_name(entry.status));
    json.key("reason").text_or_null(entry.reason);
    json.member("cost_keeping_routes", entry.cost_keeping_routes);
    json.member("replanning_saves", entry.replanning_saves);
    json.key("change");
    if (const std::optional<Change>& change = entry.change) {
        json.object(compact, [&] {
            write_cost(json, change->cost);
            json.member("share", change->share);
            json.member("routes", change->routes);
            json.member("trips", change->trips);
            json.member("distance", change->distance);
            json.member("mean_stock", change->mean_stock);
            json.member("trucks", change->trucks);
            json.member("retailers_moved", change->retailers_moved);
        });
    } else {
        json.null();
    }
    json.key("plan");
    if (entry.plan) {
        write_plan(json, entry.scenario, *entry.plan, detail);
    } else {
        json.null();
    }
}

}  // namespace

void write_plan(JsonWriter& json, const Scenario& scenario, const Plan& plan, Detail detail) {
    json.object(lines, [&] {
        write_header(json, "milkrun-plan", scenario);
        json.member("method", plan.method);
        write_totals(json, plan);
        json.key("notes").texts(plan.notes);
        json.key("violations").array(lines, [&] {
            for (const inventory::Violation& violation : plan.violations) {
                json.object(compact, [&] {
                    json.member("rule", violation.rule);
                    json.key("route").text_or_null(violation.route);
                    json.key("retailer").text_or_null(violation.retailer);
                    json.member("message", violation.message);
                });
            }
        });
        if (detail == Detail::whole) {
            json.key("routes").array(lines, [&] {
                for (const auto& route : plan.routes)
                    json.object(lines, [&] { write_route(json, scenario, route); });
            });
        }
        json.key("calendar");
        if (plan.calendar) {
            json.object(lines, [&] { write_calendar(json, scenario, plan, detail); });
        } else {
            json.null();
        }
    });
}

void write_comparison(JsonWriter& json, const Comparison& comparison, Detail detail) {
    const auto write_axis = [&](const Settings& axis) {
        json.member("key", axis.front().key);
        json.key("values").array(compact, [&] {
            for (const Setting& setting : axis) write_setting(json, setting);
        });
    };
    const auto write_lever = [&](const Lever& lever) {
        json.member("key", lever.key);
        json.member("percent", comparison.sensitivity_percent);
        json.member("down_case", lever.down);
        json.member("up_case", lever.up);
        json.member("effect", lever.effect);
    };
    json.object(lines, [&] {
        write_header(json, "milkrun-comparison", comparison.cases.front().scenario);
        json.key("sweep");
        if (comparison.sweep.axes.empty()) {
            json.null();
        } else {
            json.object(lines, [&] {
                json.member("first_case", comparison.sweep.first_case);
                json.key("axes").array(lines, [&] {
                    for (const Settings& axis : comparison.sweep.axes)
                        json.object(compact, [&] { write_axis(axis); });
                });
            });
        }
        json.key("sensitivity").array(lines, [&] {
            for (const Lever& lever : comparison.levers) json.object(compact, [&] { write_lever(lever); });
        });
        json.key("cases").array(lines, [&] {
            for (const Case& entry : comparison.cases)
                json.object(lines, [&] { write_case(json, entry, detail); });
        });
    });
}

std::string plan_json(const Scenario& scenario, const Plan& plan) {
    constexpr std::size_t likely_bytes_per_stop = 128;
    JsonWriter json(likely_bytes_per_stop * scenario.retailers.size());
    write_plan(json, scenario, plan, Detail::whole);
    return json.finish();
}

std::string comparison_json(const Comparison& comparison) {
    JsonWriter json;
    write_comparison(json, comparison, Detail::whole);
    return json.finish();
}

std::string bounds_json(const Scenario& scenario, const inventory::BoundsStudy& study) {
    JsonWriter json;
    json.object(lines, [&] {
        write_header(json, "milkrun-bounds", scenario);
        json.key("bounds").object(lines, [&] {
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
