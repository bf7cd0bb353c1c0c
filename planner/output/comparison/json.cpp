#include "milkrun/planner/output/comparison/writers.hpp"

#include "milkrun/planner/output/comparison/wording.hpp"
#include "milkrun/planner/output/schedule/writers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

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
        case Setting::Kind::list: json.array(Layout::compact, entries); break;
        case Setting::Kind::map: json.object(Layout::compact, members); break;
    }
}

void write_change(JsonWriter& json, const Case& entry, const Change& change, Detail detail) {
    write_cost(json, change.cost, change.truck_cost);
    json.member("share", change.share);
    if (change.routes) json.member("routes", change.routes);
    json.member("trips", change.trips);
    json.member("distance", change.distance);
    json.member("mean_stock", change.mean_stock);
    json.member("trucks", change.trucks);
    json.member("retailers_moved", change.retailers_moved);
    json.key("depots_changed").array(Layout::compact, [&] {
        for (const DepotChange& moved : change.depots_changed) {
            json.object(Layout::compact, [&] {
                json.member("retailer", entry.scenario.retailers[moved.retailer].id);
                json.member("from", moved.from);
                json.member("to", moved.to);
            });
        }
    });
    if (!entry.schedule) return;
    json.member("cost_per_week", change.per_week);
    json.member("share_per_week", change.week_share);
    json.member("sales_per_week", change.weekly_sales);
    if (detail == Detail::totals) return;
    json.key("days_changed").array(Layout::compact, [&] {
        for (const int retailer : change.days_changed) json.value(entry.scenario.retailers[retailer].id);
    });
}

void write_week(JsonWriter& json, const Case& entry) {
    const Figures figures = entry.figures.value_or(Figures{});
    json.member("working_days", entry.working_days());
    json.member("cost_per_week", figures.per_week);
    json.member("sales_per_week", figures.weekly_sales);
}

void write_case(JsonWriter& json, const Comparison& comparison, const Case& entry, Detail detail) {
    json.member("name", entry.name);
    json.key("set").object(Layout::compact, [&] {
        for (const Setting& setting : entry.set) write_setting(json.key(setting.key), setting);
    });
    json.member("status", status_name(entry.status));
    json.key("reason").text_or_null(entry.reason);
    json.member("cost_keeping_routes", entry.cost_keeping_routes);
    json.member("replanning_saves", entry.replanning_saves);
    if (comparison.of_schedules) write_week(json, entry);
    json.key("change").object_or_null(Layout::compact, entry.change, [&](const Change& change) {
        write_change(json, entry, change, detail);
    });
    json.key(result_name(comparison));
    if (entry.plan) {
        write_plan(json, entry.scenario, *entry.plan, detail);
    } else if (entry.schedule) {
        write_schedule(json, entry.scenario, *entry.schedule, detail);
    } else {
        json.null();
    }
}

}  // namespace

void write_comparison(JsonWriter& json, const Comparison& comparison, Detail detail) {
    const auto write_axis = [&](const Settings& axis) {
        json.member("key", axis.front().key);
        json.key("values").array(Layout::compact, [&] {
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
    json.object(Layout::lines, [&] {
        write_header(json, "milkrun-comparison", comparison.cases.front().scenario);
        json.key("sweep");
        if (comparison.sweep.axes.empty()) {
            json.null();
        } else {
            json.object(Layout::lines, [&] {
                json.member("first_case", comparison.sweep.first_case);
                json.key("axes").array(Layout::lines, [&] {
                    for (const Settings& axis : comparison.sweep.axes)
                        json.object(Layout::compact, [&] { write_axis(axis); });
                });
            });
        }
        json.key("sensitivity").array(Layout::lines, [&] {
            for (const Lever& lever : comparison.levers)
                json.object(Layout::compact, [&] { write_lever(lever); });
        });
        json.key("cases").array(Layout::lines, [&] {
            for (const Case& entry : comparison.cases)
                json.object(Layout::lines, [&] { write_case(json, comparison, entry, detail); });
        });
    });
}

std::string comparison_json(const Comparison& comparison) {
    JsonWriter json;
    write_comparison(json, comparison, Detail::whole);
    return json.finish();
}

}  // namespace milkrun::planner
