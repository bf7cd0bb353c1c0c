#include "milkrun/planner/input/scenario/depot_keys.hpp"

#include <fmt/core.h>

#include <set>

#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/scenario/time_values.hpp"
#include "milkrun/routing/model/depots.hpp"

namespace milkrun::planner {
namespace {

/// The entries of a list, or else the value alone.
std::span<const Value> entries_of(const Value* value) {
    if (value == nullptr) return {};
    return value->is_list() ? std::span(value->items) : std::span(value, 1);
}

/// `prefix` is "depot." or "depots.".
inventory::DepotStock read_depot_stock(const Value& depot, const std::string& prefix,
                                       Diagnostics& diagnostics) {
    const auto number = [&](const char* key) -> std::optional<double> {
        const Value* value = depot.find(key);
        if (value == nullptr) return std::nullopt;
        if (depot.find("stock") == nullptr)
            diagnostics.error(
                value->place(),
                fmt::format("{0}{1} needs {0}stock. Give that too, or remove it.", prefix, key));
        return read_number(*value, prefix + key, Range::not_negative, diagnostics);
    };
    return {number("stock"), number("supply").value_or(0), number("holding").value_or(0)};
}

}  // namespace

std::vector<Section> depot_sections(const Section& top) {
    const Value* list = top.find("depots");
    if (list == nullptr) return {top.child("depot")};
    if (top.find("depot") != nullptr)
        top.error("depots", "stands beside depot. Keep one of them: depots can list that depot too.");
    if (!list->is_list() || list->items.empty() || list->items.size() > limits::depots) {
        top.error("depots",
                  fmt::format("must list 1 to {} depots, as in [{{id: North, lat: 52.9, lon: -1.1}}].",
                              limits::depots));
        top.diagnostics().stop_if_failed();
    }
    std::vector<Section> sections;
    std::set<std::string> ids;
    for (const Value& item : list->items) {
        const Section& section = sections.emplace_back(&item, "depots[]", *list, top.diagnostics());
        if (item.is_map()) section.require("id", "North");
        const std::optional<std::string> id = section.text("id");
        if (!id) continue;
        const bool is_new = ids.insert(*id).second;
        if (id->empty()) section.error("id", "is empty. Give each depot an id of its own.");
        if (!is_new)
            section.error("id", fmt::format("{} is repeated. Give each depot an id of its own.", quote(*id)));
    }
    top.diagnostics().stop_if_failed();
    return sections;
}

void read_depot_rules(const Section& top, inventory::Scenario& scenario) {
    Diagnostics& diagnostics = top.diagnostics();
    const bool is_listed = top.find("depots") != nullptr;
    const std::string prefix = is_listed ? "depots." : "depot.";
    const std::span<const Value> entries = entries_of(top.find(is_listed ? "depots" : "depot"));
    std::vector<inventory::Depot> depots;
    for (const Value& entry : entries) {
        inventory::Depot& depot = depots.emplace_back();
        depot.hours = read_opening_hours(entry, prefix, "the depot", diagnostics);
        if (const Value* fixed = entry.find("fixed"))
            depot.fixed = read_number(*fixed, prefix + "fixed", Range::not_negative, diagnostics).value_or(0);
        scenario.depot_stock = read_depot_stock(entry, prefix, diagnostics);
        if (scenario.depot_stock.stock && entries.size() > 1)
            diagnostics.error(entry.find("stock")->place(),
                              "a depot's stock is followed only where it is the one depot. Remove it, or "
                              "dispatch each depot by itself.");
    }
    if (depots.empty()) return;
    scenario.depot_hours = depots.front().hours;
    scenario.depot_fixed = depots.front().fixed;
    scenario.more_depots.assign(depots.begin() + 1, depots.end());
}

std::optional<int> find_depot(const inventory::Scenario& scenario, const std::string& id,
                              const std::string& owner, const std::string& place, Diagnostics& diagnostics) {
    if (const std::optional<int> depot = inventory::depot_named(scenario, id)) return depot;
    std::vector<std::string> ids;
    for (int depot = 0; depot < scenario.depot_count(); ++depot)
        ids.push_back(quote(scenario.depot(depot).id));
    diagnostics.error(
        place, fmt::format("{} has the depot {}, which the scenario lacks. Give one of {}, or none.", owner,
                           quote(id), joined(ids, ", ")));
    return std::nullopt;
}

void tie_fleet(const Section& top, inventory::Scenario& scenario) {
    const std::span<const Value> entries = entries_of(top.find("fleet"));
    for (std::size_t type = 0; type < std::min(entries.size(), scenario.fleet.size()); ++type) {
        inventory::Vehicle& vehicle = scenario.fleet[type];
        if (const Value* id = entries[type].find("depot"))
            vehicle.depot = find_depot(scenario, id->is_scalar() ? tidy(id->text) : id->flow(),
                                       "vehicle type " + quote(vehicle.name), id->place(), top.diagnostics());
    }
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        if (inventory::has_vehicles(scenario, depot)) continue;
        top.diagnostics().warn(top.place("fleet"),
                               fmt::format("every vehicle type is tied to another depot than {}, so that "
                                           "stays unused. Add a type for it, or untie one.",
                                           quote(scenario.depot(depot).id)));
    }
}

void tie_retailers(const std::vector<DepotTie>& ties, inventory::Scenario& scenario) {
    for (const auto& [retailer, id] : ties)
        scenario.retailers[retailer].depot = inventory::depot_named(scenario, id).value_or(routing::no_depot);
}

void refuse_unknown_ties(const std::vector<DepotTie>& ties, const inventory::Scenario& scenario,
                         Diagnostics& diagnostics) {
    for (const auto& [index, id] : ties) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        if (retailer.depot == routing::no_depot)
            find_depot(scenario, id, "retailer " + quote(retailer.id),
                       place_in(scenario.retailer_file, retailer.line), diagnostics);
    }
}

}  // namespace milkrun::planner
