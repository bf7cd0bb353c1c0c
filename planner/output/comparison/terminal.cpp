#include "milkrun/planner/output/comparison/writers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/comparison/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/terminal.hpp"
#include "milkrun/planner/output/text_table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t most_reason_lines = 2;
constexpr std::size_t most_moved_named = 8;

/// The change that a case is shown by. The base has none, and nor has any case if the base has no result.
const Change* shown_change(const Comparison& comparison, const Case& entry) {
    return entry.change && &entry != &comparison.cases.front() ? &*entry.change : nullptr;
}

std::string share_text(std::optional<double> share) {
    return share ? signed_text(*share, 1, percent) : "";
}

std::string case_costs(const Comparison& comparison) {
    const bool stops = std::any_of(comparison.cases.begin(), comparison.cases.end(),
                                   [](const Case& entry) { return entry.scenario.costs.per_stop > 0; });
    const bool trucks = std::any_of(comparison.cases.begin(), comparison.cases.end(), [](const Case& entry) {
        return entry.figures && entry.figures->truck_cost > 0;
    });
    const bool depots = comparison.has_depot_costs();
    TextTable table("lrrrrrrrrr", 1);
    table.add({"Case", "Total", "Change", "", "Holding", "Route charges", "Distance", "Stop charges",
               "Trucks", "Depots"});
    for (const Case& entry : comparison.cases) {
        if (!entry.figures) {
            table.add({entry.name, "no " + result_name(comparison)});
            continue;
        }
        const Change* change = shown_change(comparison, entry);
        const Figures& shown = change != nullptr ? *change : *entry.figures;
        const double total = entry.figures->total;
        const auto text = [&](double value) {
            return change != nullptr ? signed_text(value, total, money) : money(value);
        };
        table.add({entry.name, money(total), change != nullptr ? text(change->total) : "",
                   change != nullptr ? share_text(change->share) : "", text(shown.cost.holding),
                   text(shown.cost.route_charges), text(shown.cost.distance),
                   stops ? text(shown.cost.stop_charges) : "", trucks ? text(*shown.truck_cost) : "",
                   depots ? text(shown.cost.depots) : ""});
    }
    return table.text();
}

std::string week_table(const Comparison& comparison) {
    const inventory::Units& units = comparison.cases.front().scenario.units;
    TextTable table("lrrrrr", 2);
    table.add({"Case", "Working", "Cost", "Change", "", "Sales"});
    table.add({"", "days", "per week", "", "", plural(units.quantity) + " per week"});
    for (const Case& entry : comparison.cases) {
        if (!entry.figures) continue;
        const Change* change = shown_change(comparison, entry);
        const double cost = *entry.figures->per_week;
        table.add({entry.name, std::to_string(entry.working_days()), money(cost),
                   change != nullptr ? signed_text(*change->per_week, cost, money) : "",
                   change != nullptr ? share_text(change->week_share) : "",
                   amount(*entry.figures->weekly_sales)});
    }
    return table.text();
}

std::string replanning_text(const Case& entry) {
    if (!entry.replanning_saves) return "";
    const bool saves = std::abs(*entry.replanning_saves) > rounding_noise * *entry.cost_keeping_routes;
    return saves ? money(*entry.replanning_saves) : "0";
}

std::string failure_text(const Case& entry) {
    Words lines = split(entry.reason, '\n');
    if (lines.size() > most_reason_lines) {
        lines.resize(most_reason_lines);
        lines.emplace_back("(There are more.)");
    }
    return entry.name + ": " + joined(lines, " ");
}

std::string case_operations(const Comparison& comparison) {
    const inventory::Units& units = comparison.cases.front().scenario.units;
    const bool by_days = comparison.of_schedules;
    TextTable table("lrrrrrrrr", 2);
    table.add(
        {"Case", "Routes", "Trips", "Distance", "Stock", "Trucks", "Retailers", "Keeping", "Replanning"});
    table.add({"", "", "per " + units.time, units.distance + '/' + units.time, plural(units.quantity), "",
               by_days ? "on other days" : "moved", kept_name(comparison), "saves"});
    for (const Case& entry : comparison.cases) {
        if (!entry.figures) continue;
        const Figures& own = *entry.figures;
        const std::string trucks = own.trucks ? std::to_string(*own.trucks) : "";
        const Change* change = shown_change(comparison, entry);
        if (change == nullptr) {
            table.add({entry.name, own.routes ? std::to_string(*own.routes) : "", amount(own.trips),
                       amount(own.distance), amount(own.mean_stock), trucks});
            continue;
        }
        table.add({entry.name, change->routes ? signed_text(*change->routes, 1, amount) : "",
                   signed_text(change->trips, own.trips, amount),
                   signed_text(change->distance, own.distance, amount),
                   signed_text(change->mean_stock, own.mean_stock, amount),
                   change->trucks ? signed_text(*change->trucks, 1, amount) : trucks,
                   std::to_string(change->retailers_moved),
                   entry.cost_keeping_routes ? money(*entry.cost_keeping_routes) : "breaks a rule",
                   replanning_text(entry)});
    }
    return table.text();
}

std::string case_depots(const Comparison& comparison) {
    TextTable table("llrrrr", 1);
    for (std::vector<std::string>& row : depot_rows(comparison)) table.add(std::move(row));
    return table.text() + lines_of(depot_sentences(comparison, most_moved_named), "");
}

std::string lever_table(const Comparison& comparison) {
    const auto effect = [&](std::size_t index) {
        const Case& entry = comparison.cases[index];
        if (!entry.figures) return "no " + result_name(comparison);
        return entry.change ? signed_text(entry.change->share.value_or(0), 1, percent)
                            : money(entry.figures->total);
    };
    TextTable table("lrr");
    table.add({"Effect on the total, largest first", fmt::format("at -{}%", comparison.sensitivity_percent),
               fmt::format("at +{}%", comparison.sensitivity_percent)});
    for (const Lever& lever : comparison.levers) table.add({lever.key, effect(lever.down), effect(lever.up)});
    return table.text();
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
    const Case& base = comparison.cases.front();
    std::string text = fmt::format(
        "{}: the base and {}\nCosts are {}{}. Signed figures are changes from the base.\n",
        printable(base.scenario.name), inventory::counted(std::ssize(comparison.cases) - 1, "case"),
        base.scenario.units.currency.empty() ? "" : "in ", printable(cost_unit(base.scenario.units)));
    if (comparison.weeks_differ() && comparison.has_any_result())
        text += lines_of(week_sentences(comparison), "") + '\n' + week_table(comparison);
    if (!comparison.levers.empty()) text += '\n' + lever_table(comparison);
    text += '\n' + case_costs(comparison);
    if (comparison.has_any_result()) text += '\n' + case_operations(comparison);
    if (comparison.has_any_result() && comparison.weighs_depots()) text += '\n' + case_depots(comparison);
    std::vector<std::string> failures;
    for (const Case& entry : comparison.cases) {
        if (!entry.figures) failures.push_back(failure_text(entry));
    }
    return text + lines_of(failures, "No " + result_name(comparison) + " for ") +
           lines_of(base_notes(comparison), "Note: ");
}

}  // namespace milkrun::planner
