#include "milkrun/planner/input/scenario/overrides.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/scenario/section.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using Path = std::span<const std::string_view>;

constexpr std::size_t max_source_columns = 80;

std::string_view last_step(std::string_view key) {
    return key.substr(key.rfind('.') + 1);
}

/// To 15 digits, so that 10% more than 3 is 3.3 and keeps its coarse demand points.
std::string scaled(double value, double factor) {
    return fmt::format("{:.15g}", value * factor);
}

/// Follows the steps of a key down the document, making the maps that it lacks, and changes what it finds.
class Editor {
public:
    Editor(const Override& change, const Value& document) : change_(change), factor_(change.factor()) {
        if (const Value* costs = document.find("costs")) costs_ = *costs;
    }

    /// Returns how many values changed.
    int edit(Value& node, Path path) {
        if (path.empty() && factor_) return scale(node);
        if (path.empty()) return assign(node);
        if (node.is_list()) return edit_list(node, path);
        if (node.is_scalar() && node.key == "retailers") {  // A path is short for {file: path}.
            Value file = std::exchange(node, {.key = node.key, .source = node.source, .line = node.line});
            file.key = "file";
            node["file"] = file;
        }
        if (node.is_scalar())
            fail(fmt::format("{} is a single value, so it has no {}.", node.key, quote(path.front())));
        if (path.size() > 1 && node.key == "fleet" && label_of(node) == path.front())
            return edit(node, path.subspan(1));
        const bool is_new = node.find(path.front()) == nullptr;
        Value& child = node[path.front()];
        if (is_new) credit_to_change(child);
        return edit(child, path.subspan(1));
    }

    [[noreturn]] void fail(const std::string& message) const {
        throw InputError(change_.value.place(), message);
    }

private:
    static std::string label_of(const Value& item) {
        const Value* name = item.find("id") != nullptr ? item.find("id") : item.find("name");
        return name != nullptr ? name->text : "vehicle";
    }

    /// So that a fault in the value is reported against the override.
    void credit_to_change(Value& node) const {
        node.source = change_.value.source;
        node.line = change_.value.line;
    }

    int edit_list(Value& list, Path path) {
        std::vector<std::string> names;
        for (const Value& item : list.items) names.push_back(label_of(item));
        // A name may hold dots, so it can take up several steps.
        std::string name;
        for (std::size_t steps = 1; steps <= path.size(); ++steps) {
            name += (steps > 1 ? "." : "") + std::string(path[steps - 1]);
            const auto found = std::find(names.begin(), names.end(), name);
            if (found != names.end()) return edit(list.items[found - names.begin()], path.subspan(steps));
        }
        for (std::size_t index = 0; index < names.size(); ++index) {
            if (std::to_string(index + 1) == path.front()) return edit(list.items[index], path.subspan(1));
        }
        if (path.size() > 1)
            fail(fmt::format("{} has no entry {}. {}", list.key, quote(path.front()),
                             suggestion(path.front(), Words(names.begin(), names.end()))));
        int changed = 0;
        for (Value& item : list.items) changed += edit(item, path);
        return changed;
    }

    int assign(Value& node) const {
        std::string key = std::move(node.key);
        node = change_.value;
        node.key = std::move(key);
        return 1;
    }

    /// The value that holds where the scenario gives none; null if there is none.
    [[nodiscard]] Value default_of(const std::string& key) const {
        if (const Value* inherited = costs_.find(key);
            inherited != nullptr && change_.key.starts_with("fleet."))
            return *inherited;
        const bool is_one = key == "per_distance" || key == "demand_scale" || key == "scale";
        const bool is_zero = key == "per_route" || key == "per_stop" || key == "stop_time";
        return {.kind = is_one || is_zero ? Value::Kind::scalar : Value::Kind::null,
                .key = key,
                .text = is_one ? "1" : "0"};
    }

    int scale(Value& node) const {
        if (node.kind == Value::Kind::null) node = default_of(node.key);
        credit_to_change(node);
        if (node.kind == Value::Kind::null) return 0;
        if (node.is_list() && (node.key == "per_distance" || node.key == "intervals")) {
            for (Value& item : node.items) {
                if (item.is_map()) {
                    scale(item["rate"]);
                } else {
                    scale(item);
                }
            }
            return 1;
        }
        const auto value = plain_number(tidy(node.text));
        if (!value)
            fail(fmt::format("{} is not a number, so it cannot change by a percentage. Give a new value.",
                             change_.key));
        const bool whole = node.key == "routes" || node.key == "max_routes" || node.key == "days" ||
                           node.key == "iterations";
        node.text = whole ? scaled(std::round(*value * *factor_), 1) : scaled(*value, *factor_);
        return 1;
    }

    const Override& change_;
    std::optional<double> factor_;
    Value costs_;
};

void refuse_signed_number(const Override& change) {
    if (change.value.text.starts_with('+') && plain_number(change.value.text)) {
        throw InputError(
            change.value.place(),
            fmt::format(
                "{0} could be a new value or a change. Write {1} for the value, or {0}% for a percentage.",
                change.value.text, change.value.text.substr(1)));
    }
}

void warn_of_own_costs(const Override& change, const Value& document, Diagnostics& diagnostics) {
    const Value* fleet = document.find("fleet");
    if (fleet == nullptr || (change.key != "costs.per_route" && change.key != "costs.per_distance")) return;
    for (const Value& vehicle : fleet->is_list() ? fleet->items : std::vector{*fleet}) {
        if (vehicle.find(last_step(change.key)) == nullptr) continue;
        diagnostics.warn(vehicle.place(), fmt::format("this vehicle type has its own {0}, which {1} does not "
                                                      "change. To change it for every type, set fleet.{0}.",
                                                      last_step(change.key), change.key));
    }
}

enum class RetailerField { demand, holding, storage, max_interval };

std::optional<RetailerField> retailer_field(std::string_view name) {
    if (name == "demand") return RetailerField::demand;
    if (name == "holding") return RetailerField::holding;
    if (name == "storage") return RetailerField::storage;
    if (name == "max_interval") return RetailerField::max_interval;
    return std::nullopt;
}

/// The ID of retailers.ID.FIELD; empty for retailers.FIELD.
std::string retailer_id(const std::string& key) {
    const std::size_t first_dot = key.find('.');
    const std::size_t last_dot = key.rfind('.');
    return first_dot == last_dot ? "" : key.substr(first_dot + 1, last_dot - first_dot - 1);
}

/// The retailer's own value, or else the scenario's.
std::optional<double> value_in_force(const inventory::Scenario& scenario, const inventory::Retailer& retailer,
                                     RetailerField field) {
    switch (field) {
        case RetailerField::demand: return retailer.demand;
        case RetailerField::holding: return scenario.holding(retailer);
        case RetailerField::storage: return retailer.storage;
        case RetailerField::max_interval: break;
    }
    return retailer.max_interval ? retailer.max_interval : scenario.policy.max_interval;
}

void set_field(inventory::Retailer& retailer, RetailerField field, std::optional<double> value) {
    switch (field) {
        case RetailerField::demand: retailer.demand = value.value_or(0); break;
        case RetailerField::holding: retailer.holding = value; break;
        case RetailerField::storage: retailer.storage = value; break;
        case RetailerField::max_interval: retailer.max_interval = value; break;
    }
}

}  // namespace

std::optional<double> Override::factor() const {
    const std::string_view text = value.text;
    const auto percent =
        text.ends_with('%') ? plain_number(tidy(text.substr(0, text.size() - 1))) : std::nullopt;
    if (!percent || last_step(key) == "name") return std::nullopt;
    if (!text.starts_with('+') && !text.starts_with('-') && *percent != 0) {
        throw InputError(
            value.place(),
            fmt::format("{0} could be a rise or a share. Give it a sign, as in +{0} or -{0}.", text));
    }
    return 1 + *percent / 100;
}

bool Override::is_for_retailers() const {
    if (key == "demand") return true;
    return key.starts_with("retailers.") && !key.starts_with("retailers.columns.") &&
           retailer_field(last_step(key)).has_value();
}

Override parse_override(const std::string& text, std::string_view option) {
    const std::string source = fmt::format(
        "{} {}", option, shortened(printable(text.substr(0, valid_utf8_length(text))), max_source_columns));
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0 || tidy(text.substr(equals + 1)).empty() ||
        valid_utf8_length(text) < text.size()) {
        throw InputError(source,
                         "this is not KEY=VALUE. Write it as in costs.holding=0.4 or costs.holding=+20%.");
    }
    return {tidy(text.substr(0, equals)), parse_value(text.substr(equals + 1), source)};
}

Axis parse_axis(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
        throw InputError("--vary " + printable(text),
                         "this is not KEY=V1,V2. Write it as in costs.holding=0.25,0.5,1.");
    Axis axis;
    int depth = 0;
    for (std::size_t start = equals + 1, at = start; at <= text.size(); ++at) {
        if (text[at] == '[' || text[at] == '{') ++depth;
        if (text[at] == ']' || text[at] == '}') --depth;
        if (at < text.size() && (text[at] != ',' || depth > 0)) continue;
        axis.push_back(parse_override(text.substr(0, equals + 1) + text.substr(start, at - start), "--vary"));
        start = at + 1;
    }
    return axis;
}

void apply(const Override& change, Value& document, Diagnostics& diagnostics) {
    refuse_signed_number(change);
    Editor editor(change, document);
    if (change.key == "demand") {
        if (!change.factor())
            editor.fail(
                "demand takes a percentage, as in demand=+10%. For one retailer, use retailers.ID.demand.");
        apply({"demand_scale", change.value}, document, diagnostics);
        return;
    }
    if (change.is_for_retailers()) return;
    const auto path = split(change.key, '.');
    if (path.size() > limits::nesting) editor.fail("there is no such key. Write it as in costs.holding.");
    const int changed = editor.edit(document, path);
    if (changed == 0) {
        const auto known = scenario_keys().find(path.size() > 1 ? path.front() : "");
        const bool unknown = known == scenario_keys().end() ||
                             std::count(known->second.begin(), known->second.end(), path.back()) == 0;
        if (!unknown)
            editor.fail(fmt::format("the scenario has no {} to change by a percentage. Give it a value.",
                                    change.key));
    }
    warn_of_own_costs(change, document, diagnostics);
}

void apply(const Override& change, inventory::Scenario& scenario, Diagnostics& diagnostics) {
    if (!change.is_for_retailers() || change.key == "demand") return;
    const RetailerField field = retailer_field(last_step(change.key)).value_or(RetailerField::demand);
    const std::string id = retailer_id(change.key);
    const Range range = field == RetailerField::max_interval ? Range::positive : Range::not_negative;
    const auto factor = change.factor();
    const bool clears = change.value.kind == Value::Kind::null && field != RetailerField::demand;
    const auto changed = [&](std::optional<double> old) -> std::optional<double> {
        if (clears || (factor && !old)) return std::nullopt;
        Value value = change.value;
        if (factor) value.text = scaled(*old, *factor);
        const auto number = read_number(value, change.key, range, diagnostics);
        diagnostics.stop_if_failed();
        return number;
    };
    bool found = false;
    bool any_value = false;
    for (inventory::Retailer& retailer : scenario.retailers) {
        if (!id.empty() && retailer.id != id) continue;
        found = true;
        const std::optional<double> value = changed(value_in_force(scenario, retailer, field));
        set_field(retailer, field, value);
        if (value) any_value = true;
    }
    if (!found)
        throw InputError(change.value.place(),
                         fmt::format("there is no retailer {}. Check the id.", quote(id)));
    if (factor && !any_value)
        throw InputError(
            change.value.place(),
            fmt::format("there is no {} to change by a percentage. Give it a value.", last_step(change.key)));
}

}  // namespace milkrun::planner
