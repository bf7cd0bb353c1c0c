#include "milkrun/planner/output/page/page.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/page/frame.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;
using kainjow::mustache::data;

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
         {"noun", "plan"},
         {"has_violations", !violations.empty()},
         {"has_map", has_map},
         {"has_routes", !plan.routes.empty()},
         {"trucks", plan.calendar ? data(trucks_sentence(scenario, plan)) : data(false)},
         {"data", plan_data(scenario, plan, tiles)},
         {"style", has_map ? assets({"leaflet.css", "page.css"}) : assets({"page.css"})},
         {"script", (has_map ? assets({"leaflet.js"}) : "") +
                        assets({"common.js", "chart.js", "map.js", "stock_chart.js", "stock.js",
                                "calendar.js", "plan.js"})}},
        "plan.html", scenario, Subject::plan, plan.notes);
}

}  // namespace milkrun::planner
