#include "milkrun/planner/input/scenario/depot_overrides.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/scenario/section.hpp"

namespace milkrun::planner {
namespace {

constexpr std::string_view depots_prefix = "depots.";

bool has_text(const Value& map, const char* key, const std::string& text) {
    return map.find(key) != nullptr && tidy(map.find(key)->text) == text;
}

/// A map with only an id, which is blamed on `origin`.
Value new_depot(const std::string& id, const Value& origin) {
    Value depot{.source = origin.source, .line = origin.line};
    depot["id"] = {
        .kind = Value::Kind::scalar, .key = "id", .text = id, .source = origin.source, .line = origin.line};
    return depot;
}

void take_keys(Value& map, const Value& from) {
    for (const Value& item : from.items) map[item.key] = item;
}

/// Null if `depots` is there, but is no list.
std::vector<Value>* listed_depots(Value& document, const Value& origin) {
    if (document.find("depots") == nullptr) {
        Value first = new_depot(inventory::default_depot_id, origin);
        if (const Value* lone = document.find("depot")) take_keys(first, *lone);
        document["depot"] = {.key = "depot"};
        document["depots"] = {.kind = Value::Kind::list,
                              .key = "depots",
                              .items = {first},
                              .source = origin.source,
                              .line = origin.line};
    }
    return document["depots"].is_list() ? &document["depots"].items : nullptr;
}

void close_depot(const std::string& id, const Value& origin, std::vector<Value>& depots, Value& document) {
    const auto closed = std::erase_if(depots, [&](const Value& depot) { return has_text(depot, "id", id); });
    if (closed == 0)
        throw InputError(origin.place(),
                         fmt::format("there is no depot {} to close. Check the id.", quote(id)));
    if (depots.empty()) throw InputError(origin.place(), "this closes the last depot. Add another first.");
    const auto is_based_there = [&](const Value& vehicle) { return has_text(vehicle, "depot", id); };
    Value& fleet = document["fleet"];
    if (fleet.is_list()) std::erase_if(fleet.items, is_based_there);
    if (is_based_there(fleet) || (fleet.is_list() && fleet.items.empty()))
        throw InputError(
            origin.place(),
            fmt::format(
                "every vehicle type is based at {}, and would go with it. Set fleet.depot to null first.",
                quote(id)));
}

}  // namespace

bool change_depots(const std::string& key, const Value& value, Value& document) {
    if (key == "depots" && value.is_list()) document["depot"] = {.key = "depot"};
    if (!key.starts_with(depots_prefix)) return false;
    std::vector<Value>* depots = listed_depots(document, value);
    const Words& fields = scenario_keys().at("depots[]");
    const std::size_t last_dot = key.rfind('.');
    const bool names_field = std::count(fields.begin(), fields.end(), key.substr(last_dot + 1)) > 0;
    const bool is_for_all = names_field && last_dot < depots_prefix.size();
    if (depots == nullptr || is_for_all) return false;

    const std::string id =
        key.substr(depots_prefix.size(), names_field ? last_dot - depots_prefix.size() : key.size());
    if (!names_field && value.kind == Value::Kind::null) {
        close_depot(id, value, *depots, document);
        return true;
    }
    if (!names_field && !value.is_map()) {
        throw InputError(value.place(),
                         fmt::format("{} is no key of a depot. Write depots.ID.KEY, with one of: {}.",
                                     quote(key), joined(fields, ", ")));
    }
    auto depot = std::find_if(depots->begin(), depots->end(),
                              [&](const Value& entry) { return has_text(entry, "id", id); });
    if (depot == depots->end()) depot = depots->insert(depot, new_depot(id, value));
    if (names_field || !depot->is_map()) return false;
    take_keys(*depot, value);
    return true;
}

}  // namespace milkrun::planner
