#include "milkrun/planner/input/scenario/overrides.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/scenario/depot_overrides.hpp"
#include "milkrun/planner/input/scenario/section.hpp"
#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using Path = std::span<const std::string_view>;

constexpr std::size_t max_source_columns = 80;

inventory::Weekdays workdays_in(const Value& document) {
    const inventory::Weekdays usual = inventory::CalendarRules().workdays;
    const Value* calendar = document.find("calendar");
    const Value* workdays = calendar != nullptr ? calendar->find("workdays") : nullptr;
    return workdays != nullptr ? parse_days(workdays->flow()).value.value_or(usual) : usual;
}

/// A percentage of a few trucks would mostly round to none, so such a count moves by at least one.
double scaled_count(double count, double factor) {
    const double rounded = std::round(count * factor);
    if (rounded != count || count == 0 || factor == 1) return rounded;
    return factor > 1 ? count + 1 : count - 1;
}

/// Follows the steps of a key down the document, making the maps that it lacks, and changes what it finds.
class Editor {
public:
    Editor(const Override& change, const Value& document)
        : change_(change), factor_(change.factor()), workdays_(workdays_in(document)) {
        if (const Value* costs = document.find("costs")) costs_ = *costs;
    }

    /// Returns how many values changed.
    int edit(Value& node, Path path) {
        if (path.empty() && factor_) return scale(node);
        if (path.empty()) return assign(node);
        if (node.is_list()) return edit_list(node, path);
        if (node.is_scalar() &&
            is_among(node.key, {"retailers", "join", "history"})) {  // A path is short for {file: path}.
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
        const auto number = [&](int value) {
            return Value{.kind = Value::Kind::scalar, .key = key, .text = std::to_string(value)};
        };
        if (is_among(key, {"per_distance", "demand_scale", "scale"})) return number(1);
        if (is_among(key, {"per_route", "per_stop", "stop_time", "per_truck", "load_time", "safety_cover",
                           "fixed"}))
            return number(0);
        if (key == "weeks") return number(inventory::ScheduleRules().weeks);
        for (std::size_t day = 0; day < weekday_keys.size(); ++day) {
            if (key == weekday_keys.at(day)) return number(workdays_.at(day) ? 1 : 0);
        }
        return {.key = key};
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
        const bool is_duration = is_among(node.key, {"stop_time", "load_time", "shift"});
        const auto value = is_duration ? parse_duration(node.text).value : plain_number(tidy(node.text));
        if (!value)
            fail(fmt::format("{} is not a number, so it cannot change by a percentage. Give a new value.",
                             change_.key));
        if (is_among(node.key, {"routes", "max_routes", "days", "iterations"})) {
            node.text = scaled(std::round(*value * *factor_), 1);
        } else if (is_among(node.key, {"trucks", "max_trips", "weeks"})) {
            node.text = scaled(scaled_count(*value, *factor_), 1);
        } else {
            node.text = scaled(*value, *factor_);
        }
        return 1;
    }

    const Override& change_;
    std::optional<double> factor_;
    inventory::Weekdays workdays_;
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
        if (vehicle.find(change.field()) == nullptr) continue;
        diagnostics.warn(vehicle.place(), fmt::format("this vehicle type has its own {0}, which {1} does not "
                                                      "change. To change it for every type, set fleet.{0}.",
                                                      change.field(), change.key));
    }
}

}  // namespace

std::string scaled(double value, double factor) {
    return fmt::format("{:.15g}", value * factor);
}

std::optional<double> Override::factor() const {
    const std::string_view text = value.text;
    const auto percent =
        text.ends_with('%') ? plain_number(tidy(text.substr(0, text.size() - 1))) : std::nullopt;
    if (!percent || field() == "name") return std::nullopt;
    if (!text.starts_with('+') && !text.starts_with('-') && *percent != 0) {
        throw InputError(
            value.place(),
            fmt::format("{0} could be a rise or a share. Give it a sign, as in +{0} or -{0}.", text));
    }
    return 1 + *percent / 100;
}

bool Override::is_for_retailers() const {
    if (key == "demand") return true;
    const Words steps = split(key, '.');
    const bool is_about_tables =
        steps.size() > 2 && is_among(steps[1], {"columns", "defaults", "where", "join", "history"});
    const Words& fields = scenario_keys().at("retailers.defaults");
    return steps.size() > 1 && steps[0] == "retailers" && !is_about_tables &&
           std::count(fields.begin(), fields.end(), field()) > 0;
}

bool Override::is_time_of_day() const {
    return is_among(field(), {"opens", "closes"}) &&
           (key.starts_with("depot.") || key.starts_with("depots.") || is_for_retailers());
}

std::string_view Override::field() const {
    return std::string_view(key).substr(key.rfind('.') + 1);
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
    if (change.is_time_of_day() && change.factor())
        editor.fail("a time of day cannot change by a percentage. Give a new one, as in 11:00.");
    if (change.is_for_retailers()) return;
    const auto path = split(change.key, '.');
    if (path.size() > limits::nesting) editor.fail("there is no such key. Write it as in costs.holding.");
    const bool is_made = change_depots(change.key, change.value, document);
    if (is_made) return;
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

}  // namespace milkrun::planner
