#include "milkrun/planner/output/comparison/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/output/comparison/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using NamedCells = std::vector<std::pair<std::string, Cell>>;

/// The columns that a case and its change both have.
NamedCells figure_cells(const Figures& figures, bool of_schedule) {
    const inventory::Cost& cost = figures.cost;
    NamedCells cells{{"total", figures.total},
                     {"holding", cost.holding},
                     {"route_charges", cost.route_charges},
                     {"distance_charges", cost.distance},
                     {"stop_charges", cost.stop_charges}};
    if (of_schedule) {
        cells.insert(cells.end(), {{"truck_charges", cell(figures.truck_cost)},
                                   {"cost_per_week", cell(figures.per_week)},
                                   {"sales_per_week", cell(figures.weekly_sales)}});
    } else {
        cells.emplace_back("routes", cell(figures.routes));
    }
    cells.insert(cells.end(), {{"trips", figures.trips},
                               {"distance", figures.distance},
                               {"mean_stock", figures.mean_stock},
                               {"trucks", cell(figures.trucks)}});
    return cells;
}

/// A case's columns after its settings. They have the same names for every case.
NamedCells case_cells(const Comparison& comparison, const Case& entry) {
    const bool of_schedule = comparison.of_schedules;
    NamedCells cells;
    for (const auto& [name, value] : figure_cells(entry.figures.value_or(Figures{}), of_schedule))
        cells.emplace_back(name, entry.figures ? value : Cell());
    const Change change = entry.change.value_or(Change{});
    for (const auto& [name, value] : figure_cells(change, of_schedule))
        cells.emplace_back("change_" + name, entry.change ? value : Cell());
    cells.insert(cells.end(),
                 {{"change_share", cell(change.share)},
                  {"retailers_moved", entry.change ? Cell(double(change.retailers_moved)) : Cell()},
                  {"cost_keeping_routes", cell(entry.cost_keeping_routes)},
                  {"replanning_saves", cell(entry.replanning_saves)}});
    if (of_schedule) {
        cells.emplace_back("working_days", double(entry.working_days()));
    } else {
        cells.emplace_back("lower_bound", entry.plan ? cell(entry.plan->bounds.lower) : Cell());
    }
    cells.emplace_back("cost_unit", cost_unit(entry.scenario.units));
    cells.emplace_back("reason", printable(entry.reason));
    if (comparison.has_depot_costs()) {
        cells.emplace_back("depot_charges", entry.figures ? Cell(entry.figures->cost.depots) : Cell());
        cells.emplace_back("change_depot_charges", entry.change ? Cell(change.cost.depots) : Cell());
    }
    return cells;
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
    std::vector<std::string> keys;
    for (const Case& entry : comparison.cases) {
        for (const Setting& setting : entry.set) {
            if (std::count(keys.begin(), keys.end(), setting.key) == 0) keys.push_back(setting.key);
        }
    }
    Row header{"case", "status"};
    header.insert(header.end(), keys.begin(), keys.end());
    for (const auto& [name, value] : case_cells(comparison, comparison.cases.front()))
        header.emplace_back(name);
    add(header);
    for (const Case& entry : comparison.cases) {
        Row row{entry.name, status_name(entry.status)};
        append(row, setting_cells(entry.set, keys));
        for (const auto& [name, value] : case_cells(comparison, entry)) row.push_back(value);
        add(row);
    }
}

void lever_rows(const Comparison& comparison, const RowSink& add) {
    const std::string unit = cost_unit(comparison.cases[0].scenario.units);
    const auto effect = [&](std::size_t index) {
        const std::optional<Change>& change = comparison.cases[index].change;
        return change ? Cell(change->total) : Cell("no " + result_name(comparison));
    };
    add({"Key", fmt::format("Change at -{}% ({})", comparison.sensitivity_percent, unit),
         fmt::format("Change at +{}% ({})", comparison.sensitivity_percent, unit)});
    for (const Lever& lever : comparison.levers) add({lever.key, effect(lever.down), effect(lever.up)});
}

void case_depot_rows(const Comparison& comparison, const RowSink& add) {
    add({"case", "depot", "cost", "volume", "retailers", "trucks"});
    for (const Case& entry : comparison.cases) {
        for (int depot = 0; entry.shares && depot < entry.scenario.depot_count(); ++depot) {
            const inventory::DepotShare& share = entry.shares->depots[depot];
            add({entry.name, entry.scenario.depot(depot).id, share.cost, share.volume,
                 double(share.retailers), cell(share.trucks)});
        }
    }
}

void depot_change_rows(const Comparison& comparison, const RowSink& add) {
    add({"case", "retailer", "from", "to"});
    for (const Case& entry : comparison.cases) {
        if (!entry.change) continue;
        for (const auto& [retailer, from, to] : entry.change->depots_changed)
            add({entry.name, entry.scenario.retailers[retailer].id, from, to});
    }
}

}  // namespace

std::vector<Sheet> comparison_sheets(const Comparison& comparison) {
    std::vector<Sheet> sheets{{"Cases", [&](const RowSink& add) { case_rows(comparison, add); }}};
    if (!comparison.levers.empty())
        sheets.push_back({"Sensitivity", [&](const RowSink& add) { lever_rows(comparison, add); }});
    if (!comparison.weighs_depots()) return sheets;
    sheets.push_back({"Depots", [&](const RowSink& add) { case_depot_rows(comparison, add); }});
    sheets.push_back({"Depot changes", [&](const RowSink& add) { depot_change_rows(comparison, add); }});
    return sheets;
}

}  // namespace milkrun::planner
