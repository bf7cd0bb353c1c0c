#include "milkrun/planner/output/page/page.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/page/frame.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;
using kainjow::mustache::data;

List plan_tiles(const Scenario& scenario, const Plan& plan) {
    const inventory::Units& units = scenario.units;
    List tiles{tile("total", "Total cost", money(plan.cost.total()), cost_unit(units))};
    if (const auto saving = saving_over_start(plan)) {
        tiles.emplace_back(tile("saving", saving->label(), percent(std::abs(saving->share)),
                                fmt::format("of {} {}", money(saving->baseline), cost_unit(units))));
    }
    if (plan.optimal()) {
        tiles.emplace_back(tile("gap", "Proof", "Optimal", "no plan costs less"));
    } else if (const auto excess = proved_excess(plan)) {
        tiles.emplace_back(tile("gap", "Proved within", *excess, "of the optimum"));
    }
    tiles.emplace_back(tile("trips", "Trips", amount(plan.activity.trips), "per " + units.time));
    tiles.emplace_back(tile("routes", "Routes", amount(double(plan.routes.size())),
                            fmt::format("for {} retailer{}", amount(plan.activity.retailers),
                                        plan.activity.retailers == 1 ? "" : "s")));
    if (plan.calendar) {
        tiles.emplace_back(tile("trucks", "Trucks", amount(plan.calendar->trucks.needed),
                                fmt::format("lower bound {}", plan.calendar->trucks.lower_bound)));
    }
    return tiles;
}

std::string bound_explanation(const Scenario& scenario, const Plan& plan) {
    if (!plan.bounds.lower) return {};
    return fmt::format("No plan of fixed routes at steady intervals can cost less than {} {} (bound: {}). {}",
                       money(*plan.bounds.lower), cost_unit(scenario.units), bound_name(plan.bounds.source),
                       proof_advice(plan));
}

List yardstick_rows(const Scenario& scenario, const Plan& plan) {
    List rows;
    const auto add = [&](const std::string& label, std::optional<double> cost, const std::string& share) {
        if (cost) rows.emplace_back(Fields{{"label", label}, {"share", share}, {"value", money(*cost)}});
    };
    for (const Saving& saving : savings_over_yardsticks(scenario, plan))
        add(saving.label(), saving.baseline, percent(std::abs(saving.share)) + " of");
    add("Lower bound V1", plan.bounds.v1, "");
    add("Lower bound V2", plan.bounds.v2, "");
    return rows;
}

/// What the page's scripts draw from.
std::string plan_data(const Scenario& scenario, const Plan& plan, const MapTiles& tiles) {
    JsonWriter json;
    json.object(Layout::compact, [&] {
        write_plan(json.key("plan"), scenario, plan, Detail::whole);
        write_sites(json, scenario, tiles);
        json.key("dates").array(Layout::compact, [&] {
            for (int day = 0; plan.calendar && day < std::ssize(plan.calendar->dates); ++day)
                json.value(iso_date(plan.calendar->date(day)));
        });
    });
    return json.finish();
}

List cost_shares(const Plan& plan) {
    List parts;
    for (const CostPart& part : parts_of(plan.cost)) {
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
         {"bound_share", plan.gap() && proved_excess(plan) ? data(percent(1 - *plan.gap())) : data(false)},
         {"yardstick_sentences", joined(yardstick_sentences(scenario, plan), " ")},
         {"yardsticks", yardstick_rows(scenario, plan)},
         {"violations", violations},
         {"noun", "plan"},
         {"has_violations", !violations.empty()},
         {"has_map", has_map},
         {"has_routes", !plan.routes.empty()},
         {"trucks", plan.calendar ? data(trucks_sentence(scenario, plan)) : data(false)},
         {"serving", serving_fields(scenario, cost_to_serve(scenario, plan))},
         {"data", plan_data(scenario, plan, tiles)},
         {"style", has_map ? assets({"leaflet.css", "page.css"}) : assets({"page.css"})},
         {"script", (has_map ? assets({"leaflet.js"}) : "") +
                        assets({"common.js", "chart.js", "serving.js", "map.js", "stock_chart.js", "stock.js",
                                "calendar.js", "plan.js"})}},
        "plan.html", scenario, Subject::plan, plan.notes);
}

}  // namespace milkrun::planner
