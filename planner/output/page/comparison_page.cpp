#include "milkrun/planner/output/page/page.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/comparison/wording.hpp"
#include "milkrun/planner/output/comparison/writers.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/page/frame.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

/// The unit of the headline figures, which go by the week where the cases' working days differ.
std::string headline_unit(const Comparison& comparison) {
    inventory::Units units = comparison.cases.front().scenario.units;
    if (comparison.weeks_differ()) units.time = "week";
    return cost_unit(units);
}

List comparison_tiles(const Comparison& comparison, std::size_t failures) {
    const Case& base = comparison.cases.front();
    const bool by_week = comparison.weeks_differ();
    const auto cost = [&](const Case& entry) {
        return by_week ? *entry.figures->per_week : entry.figures->total;
    };
    const Case* cheapest = nullptr;
    const Case* dearest = nullptr;
    for (const Case& entry : comparison.cases) {
        if (!entry.figures || &entry == &base) continue;
        if (cheapest == nullptr || cost(entry) < cost(*cheapest)) cheapest = &entry;
        if (dearest == nullptr || cost(entry) > cost(*dearest)) dearest = &entry;
    }
    const std::string result = result_name(comparison);
    List tiles{
        tile("total", "Base", base.figures ? money(cost(base)) : "no " + result, headline_unit(comparison))};
    const auto add_tile = [&](const char* label, const Case& entry) {
        const Change change = entry.change.value_or(Change{});
        const std::optional<double> share = by_week ? change.week_share : change.share;
        const std::string effect = share ? signed_text(*share, 1, percent) + " with " : "";
        tiles.emplace_back(tile("case", label, money(cost(entry)), effect + entry.name));
    };
    if (cheapest != nullptr) add_tile(cheapest == dearest ? "Against it" : "Cheapest case", *cheapest);
    if (cheapest != dearest) add_tile("Dearest case", *dearest);
    tiles.emplace_back(
        tile("cases", "Cases", amount(double(comparison.cases.size() - 1)),
             failures == 0 ? "besides the base" : fmt::format("{} without a {}", failures, result)));
    return tiles;
}

}  // namespace

std::string comparison_page(const Comparison& comparison) {
    JsonWriter json;
    write_comparison(json, comparison, Detail::totals);
    List failures;
    for (const Case& entry : comparison.cases) {
        if (!entry.figures) failures.emplace_back(Fields{{"label", entry.name}, {"value", entry.reason}});
    }
    constexpr std::size_t most_named = 40;
    const std::vector<std::string> moves = depot_sentences(comparison, most_named);
    kainjow::mustache::data depots = false;
    if (comparison.weighs_depots() && comparison.has_any_result())
        depots = table_fields(depot_rows(comparison), 2, 0);
    const bool of_schedules = comparison.of_schedules;
    return render({{"kind", of_schedules ? "What-if comparison of schedules" : "What-if comparison"},
                   {"tiles", comparison_tiles(comparison, failures.size())},
                   {"result", result_name(comparison)},
                   {"kept", kept_name(comparison)},
                   {"set_anew", of_schedules ? "times and drops" : "intervals"},
                   {"weeks_differ", comparison.weeks_differ()},
                   {"week_remark", joined(week_sentences(comparison), " ")},
                   {"headline_unit", headline_unit(comparison)},
                   {"depots", depots},
                   {"moves", List(moves.begin(), moves.end())},
                   {"failures", failures},
                   {"has_failures", !failures.empty()},
                   {"has_sweep", !comparison.sweep.axes.empty()},
                   {"has_levers", !comparison.levers.empty()},
                   {"percent", inventory::figure(comparison.sensitivity_percent)},
                   {"data", json.finish()},
                   {"style", assets({"page.css"})},
                   {"script", assets({"common.js", "chart.js", "cases.js", "sweep.js", "comparison.js"})}},
                  "comparison.html", comparison.cases.front().scenario,
                  of_schedules ? Subject::schedule : Subject::plan, base_notes(comparison));
}

}  // namespace milkrun::planner
