#include "milkrun/planner/output/page/page.hpp"

#include <fmt/core.h>

#include <kainjow/mustache.hpp>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/json.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;
using kainjow::mustache::data;
using Fields = kainjow::mustache::object;
using List = kainjow::mustache::list;
constexpr auto compact = JsonWriter::Layout::compact;

std::string assets(std::initializer_list<std::string_view> names) {
    std::string text;
    for (const std::string_view name : names) text.append(page_asset(name)).append("\n");
    return text;
}

Fields tile(const char* key, const std::string& label, const std::string& value, const std::string& remark) {
    return {{"key", key}, {"label", label}, {"value", value}, {"remark", remark}};
}

/// Adds what both kinds of page have, and renders the body within the frame.
std::string render(Fields fields, const char* body, const Scenario& scenario,
                   const std::vector<std::string>& notes) {
    List inputs;
    for (const auto& [label, text] : describe_inputs(scenario))
        inputs.emplace_back(Fields{{"label", label}, {"value", text}});
    fields.insert({{"name", scenario.name},
                   {"inputs", inputs},
                   {"notes", List(notes.begin(), notes.end())},
                   {"has_notes", !notes.empty()},
                   {"cost_unit", cost_unit(scenario.units)},
                   {"version", MILKRUN_VERSION},
                   {"body", kainjow::mustache::partial([=] { return std::string(page_asset(body)); })}});
    kainjow::mustache::mustache frame{std::string(page_asset("frame.html"))};
    std::string html = frame.render(data(fields));
    if (!frame.is_valid()) throw std::logic_error("the page template is faulty: " + frame.error_message());
    return html;
}

List plan_tiles(const Scenario& scenario, const Plan& plan) {
    const inventory::Units& units = scenario.units;
    List tiles{tile("total", "Total cost", money(plan.cost.total()), cost_unit(units))};
    for (const Saving& saving : savings(scenario, plan)) {
        tiles.emplace_back(tile("saving", saving.label(), percent(std::abs(saving.share)),
                                fmt::format("of {} {}", money(saving.baseline), cost_unit(units))));
    }
    if (plan.gap())
        tiles.emplace_back(tile("gap", "Gap to the bound", percent(*plan.gap()),
                                plan.optimal() ? "proved optimal" : "by " + bound_name(plan.bounds.source)));
    tiles.emplace_back(tile("routes", "Routes", amount(double(plan.routes.size())),
                            fmt::format("for {} retailer{}", amount(plan.activity.retailers),
                                        plan.activity.retailers == 1 ? "" : "s")));
    if (plan.calendar) {
        tiles.emplace_back(tile("trucks", "Trucks", amount(plan.calendar->trucks.needed),
                                fmt::format("lower bound {}", plan.calendar->trucks.lower_bound)));
    }
    return tiles;
}

const char* gap_explanation(const Plan& plan) {
    if (plan.optimal()) return "";
    if (plan.bounds.certificate) return " The optimum lies between that and this plan's cost.";
    return " This bound is quick but loose, so the plan is probably much closer. Planning with --certify "
           "seeks a tighter one.";
}

std::string bound_explanation(const Scenario& scenario, const Plan& plan) {
    if (!plan.bounds.lower) return {};
    return fmt::format("No plan of fixed routes at steady intervals can cost less than {} {} (bound: {}).{}",
                       money(*plan.bounds.lower), cost_unit(scenario.units), bound_name(plan.bounds.source),
                       gap_explanation(plan));
}

void write_sites(JsonWriter& json, const Scenario& scenario) {
    json.key("geographic").flag(scenario.geographic);
    json.member("depot", scenario.depot_id);
    json.key("positions").array(compact, [&] {
        for (const routing::Position& at : scenario.positions) {
            json.array(compact, [&] {
                json.value(at.x);
                json.value(at.y);
            });
        }
    });
    json.key("retailers").array(compact, [&] {
        for (const inventory::Retailer& retailer : scenario.retailers) {
            json.object(compact, [&] {
                json.member("id", retailer.id);
                if (retailer.storage) json.member("storage", retailer.storage);
            });
        }
    });
}

/// What the page's scripts draw from.
std::string plan_data(const Scenario& scenario, const Plan& plan, const MapTiles& tiles) {
    JsonWriter json;
    json.object(compact, [&] {
        write_plan(json.key("plan"), scenario, plan, Detail::whole);
        write_sites(json, scenario);
        json.key("plurals").object(compact, [&] {
            json.member("time", plural(scenario.units.time));
            json.member("distance", plural(scenario.units.distance));
            json.member("quantity", plural(scenario.units.quantity));
        });
        json.key("dates").array(compact, [&] {
            for (int day = 0; plan.calendar && day < std::ssize(plan.calendar->dates); ++day)
                json.value(iso_date(plan.calendar->date(day)));
        });
        json.member("tile_url", tiles.url);
        json.member("tile_credit", tiles.credit);
    });
    return json.finish();
}

List cost_shares(const Plan& plan) {
    List parts;
    for (const CostPart& part : cost_parts) {
        const double value = plan.cost.*part.value;
        if (value > 0)
            parts.emplace_back(Fields{{"key", part.key},
                                      {"label", part.label},
                                      {"value", money(value)},
                                      {"share", percent(value / plan.cost.total())}});
    }
    return parts;
}

}  // namespace

std::string plan_page(const Scenario& scenario, const Plan& plan, const MapTiles& tiles) {
    const inventory::Units& units = scenario.units;
    List violations;
    for (const inventory::Violation& violation : plan.violations) violations.emplace_back(violation.message);
    const bool has_map = !scenario.positions.empty();
    return render(
        {{"kind", plan.method == inventory::name_of(inventory::Origin::check) ? "Checked plan"
                                                                              : "Replenishment plan"},
         {"tiles", plan_tiles(scenario, plan)},
         {"parts", cost_shares(plan)},
         {"activity",
          fmt::format(
              "Each {} takes {} trips and {} {} on average. The retailers hold a mean stock of {} {}.",
              units.time, amount(plan.activity.trips), amount(plan.activity.distance), plural(units.distance),
              amount(plan.activity.mean_stock), plural(units.quantity))},
         {"restriction", restriction_sentence(scenario, plan)},
         {"verdict", verdict(plan)},
         {"bound", bound_explanation(scenario, plan)},
         {"bound_share", plan.gap() ? data(percent(1 - *plan.gap())) : data(false)},
         {"violations", violations},
         {"has_violations", !violations.empty()},
         {"has_map", has_map},
         {"has_routes", !plan.routes.empty()},
         {"trucks", plan.calendar ? data(trucks_sentence(scenario, plan)) : data(false)},
         {"data", plan_data(scenario, plan, tiles)},
         {"style", has_map ? assets({"leaflet.css", "page.css"}) : assets({"page.css"})},
         {"script", (has_map ? assets({"leaflet.js"}) : "") +
                        assets({"common.js", "chart.js", "map.js", "stock.js", "calendar.js", "plan.js"})}},
        "plan.html", scenario, plan.notes);
}

std::string comparison_page(const Comparison& comparison) {
    JsonWriter json;
    write_comparison(json, comparison, Detail::totals);
    const Case& base = comparison.cases.front();
    const std::string unit = cost_unit(base.scenario.units);
    List tiles{tile("total", "Base", base.plan ? money(base.plan->cost.total()) : "no plan", unit)};
    List failures;
    const Case* cheapest = nullptr;
    const Case* dearest = nullptr;
    for (const Case& entry : comparison.cases) {
        if (!entry.plan) failures.emplace_back(Fields{{"label", entry.name}, {"value", entry.reason}});
        if (!entry.plan || &entry == &base) continue;
        if (cheapest == nullptr || entry.plan->cost.total() < cheapest->plan->cost.total()) cheapest = &entry;
        if (dearest == nullptr || entry.plan->cost.total() > dearest->plan->cost.total()) dearest = &entry;
    }
    const auto add_tile = [&](const char* label, const Case& entry) {
        const std::string change = entry.change && entry.change->share
                                       ? signed_text(*entry.change->share, 1, percent) + " with "
                                       : "";
        tiles.emplace_back(tile("case", label, money(entry.plan->cost.total()), change + entry.name));
    };
    if (cheapest != nullptr) add_tile(cheapest == dearest ? "Against it" : "Cheapest case", *cheapest);
    if (cheapest != dearest) add_tile("Dearest case", *dearest);
    tiles.emplace_back(
        tile("cases", "Cases", amount(double(comparison.cases.size() - 1)),
             failures.empty() ? "besides the base" : fmt::format("{} without a plan", failures.size())));
    return render({{"kind", "What-if comparison"},
                   {"tiles", tiles},
                   {"failures", failures},
                   {"has_failures", !failures.empty()},
                   {"has_sweep", !comparison.sweep.axes.empty()},
                   {"has_levers", !comparison.levers.empty()},
                   {"percent", inventory::figure(comparison.sensitivity_percent)},
                   {"data", json.finish()},
                   {"style", assets({"page.css"})},
                   {"script", assets({"common.js", "chart.js", "sweep.js", "comparison.js"})}},
                  "comparison.html", base.scenario, base.plan ? base.plan->notes : base.notes);
}

}  // namespace milkrun::planner
