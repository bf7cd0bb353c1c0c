#include "milkrun/planner/input/scenario/section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "milkrun/planner/input/scenario/time_values.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/time/dates.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr const char* comma_remedy =
    "Write numbers with a decimal point and no thousands separator, as in 1.5 or 1500.";

/// What to do about a key that the map does not have.
std::string advice_on(const Value& item, const Words& keys) {
    if (item.kind == Value::Kind::null && plain_number(item.key))
        return fmt::format("A comma in a number, as in 1,{}, starts a new key. {}", item.key, comma_remedy);
    if (item.kind == Value::Kind::null && item.key.find(':') != std::string::npos)
        return "Put a space after the colon.";
    if (item.kind == Value::Kind::null && parse_days(item.key).value)
        return "A comma between days starts a new key. Put the days in brackets, as in [mon, wed].";
    for (const auto& [path, others] : scenario_keys()) {
        const bool is_section = path.find('[') == std::string_view::npos && !path.starts_with("retailers.");
        if (is_section && closest(item.key, keys).empty() &&
            std::find(others.begin(), others.end(), item.key) != others.end()) {
            return path.empty() ? "It belongs at the top level; check the indentation."
                                : fmt::format("Did you mean {}.{}?", path, item.key);
        }
    }
    return suggestion(item.key, keys);
}

Words with(Words keys, const Words& more) {
    keys.insert(keys.end(), more.begin(), more.end());
    return keys;
}

/// In digits, or as in 1e6.
std::optional<std::int64_t> whole_number(const std::string& text) {
    constexpr double largest_exact = 1e15;
    std::int64_t value = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure == std::errc() && end == text.data() + text.size()) return value;
    const std::optional<double> real = plain_number(text);
    if (!real || *real != std::floor(*real) || std::abs(*real) > largest_exact) return std::nullopt;
    return static_cast<std::int64_t>(*real);
}

}  // namespace

const std::map<std::string_view, Words>& scenario_keys() {
    static const Words table_keys{"file",     "sheet",   "columns",   "where", "skip_incomplete",
                                  "encoding", "decimal", "date_order"};
    static const Words retailer_figures{"demand", "holding",   "storage", "max_interval", "days",  "opens",
                                        "closes", "stop_time", "visits",  "safety_stock", "stock", "depot"};
    static const Words depot_keys{"id",    "x",      "y",     "lat",    "lon",    "fixed",
                                  "opens", "closes", "stock", "supply", "holding"};
    static const Words retailer_columns =
        with({"id", "name", "x", "y", "lat", "lon", "position"}, retailer_figures);
    static const std::map<std::string_view, Words> keys{
        {"",
         {"version", "name", "units", "depot", "depots", "retailers", "demand_scale", "distance", "costs",
          "fleet", "policy", "calendar", "schedule", "dispatch", "solver", "what_if"}},
        {"units", {"time", "distance", "quantity", "currency"}},
        {"depot", depot_keys},
        {"depots[]", depot_keys},
        {"retailers", with(table_keys, {"join", "history", "defaults", "demand_per"})},
        {"retailers[]", with({"id", "name", "x", "y", "lat", "lon"}, retailer_figures)},
        {"retailers.columns", retailer_columns},
        {"retailers.defaults", retailer_figures},
        {"retailers.join", table_keys},
        {"retailers.join.columns", retailer_columns},
        {"retailers.history", with(table_keys, {"from", "to"})},
        {"retailers.history.columns", {"id", "date", "quantity"}},
        {"distance",
         {"metric", "scale", "unit", "matrix", "times", "sheet", "times_sheet", "encoding", "decimal"}},
        {"costs", {"holding", "per_route", "per_distance", "per_stop", "holding_on"}},
        {"costs.per_distance[]", {"up_to", "rate"}},
        {"fleet",
         {"name", "capacity", "per_route", "per_distance", "max_routes", "speed", "stop_time", "shift",
          "trucks", "per_truck", "load_time", "max_trips", "depot"}},
        {"policy",
         {"max_frequency", "split_deliveries", "intervals", "base_rate", "routes", "max_interval",
          "safety_cover"}},
        {"calendar", {"start", "days", "workdays", "sales"}},
        {"calendar.sales", Words(weekday_keys.begin(), weekday_keys.end())},
        {"schedule", {"weeks", "same_weekdays"}},
        {"dispatch", {"start", "days", "final"}},
        {"solver",
         {"method", "seed", "iterations", "time_limit", "threads", "scheme", "partition", "sectors"}},
        {"what_if", {"cases", "sweep"}},
        {"what_if.cases[]", {"name", "set"}},
    };
    return keys;
}

Section::Section(const Value* value, std::string_view path, const Value& parent, Diagnostics& diagnostics)
    : value_(value),
      anchor_(value != nullptr ? *value : parent),
      path_(scenario_keys().find(path)->first),
      diagnostics_(diagnostics) {
    if (value == nullptr) return;
    const Words& keys = scenario_keys().at(path);
    const std::string_view what = path.empty() ? "the scenario" : path.substr(0, path.find('['));
    if (!value->is_map()) {
        diagnostics.error(value->place(),
                          fmt::format("{}{} must be a map of keys, not {}. Write it as {{{}: ...}}.",
                                      path.ends_with(']') ? "each entry of " : "", what, quote(value->flow()),
                                      keys.front()));
        return;
    }
    for (const Value& item : value->items) {
        if (std::find(keys.begin(), keys.end(), item.key) == keys.end()) {
            diagnostics.error(item.place(),
                              fmt::format("unknown key {} in {}. {}", quote(item.key), what,
                                          diagnostics.overflowing() ? "" : advice_on(item, keys)));
        }
    }
}

Section Section::child(std::string_view key) const {
    return {find(key), path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key), anchor_,
            diagnostics_};
}

bool Section::is_null(std::string_view key) const {
    if (value_ == nullptr || find(key) != nullptr) return false;
    return std::any_of(value_->items.begin(), value_->items.end(),
                       [&](const Value& item) { return item.key == key; });
}

std::string Section::place(std::string_view key) const {
    return (find(key) != nullptr ? *find(key) : anchor_).place();
}

std::string Section::name(std::string_view key) const {
    return path_.empty() || path_.ends_with(']') ? std::string(key) : fmt::format("{}.{}", path_, key);
}

void Section::require(std::string_view key, std::string_view example) const {
    if (find(key) == nullptr && (value_ == nullptr || value_->is_map()))
        error(key, fmt::format("is missing. Add it, as in {}: {}.", key, example));
}

void Section::error(std::string_view key, const std::string& message) const {
    diagnostics_.error(place(key), name(key) + ' ' + message);
}

std::optional<std::string> Section::text(std::string_view key) const {
    const Value* value = find(key);
    if (value == nullptr) return std::nullopt;
    if (value->is_scalar()) return tidy(value->text);
    error(key, "must be one word or line of text. Put it in quotes.");
    return std::nullopt;
}

std::optional<double> read_number(const Value& value, const std::string& name, Range range,
                                  Diagnostics& diagnostics) {
    const std::string text = tidy(value.flow());
    const std::optional<double> number = plain_number(text);
    std::string fault =
        number ? fault_in(*number, range) : "is not a finite number. Give digits only, without a unit.";
    if (!number && text.find(',') != std::string::npos && degrees_number(text))
        fault = fmt::format("has a comma. {}", comma_remedy);
    if (fault.empty()) return number;
    diagnostics.error(value.place(), fmt::format("{} {} {}", name, quote(text), fault));
    return std::nullopt;
}

std::optional<double> Section::number(std::string_view key, Range range) const {
    if (find(key) == nullptr) return std::nullopt;
    return read_number(*find(key), name(key), range, diagnostics_);
}

std::optional<std::int64_t> Section::whole(std::string_view key, std::int64_t least,
                                           std::int64_t most) const {
    if (find(key) == nullptr) return std::nullopt;
    const std::string text = tidy(find(key)->flow());
    const std::optional<std::int64_t> value = whole_number(text);
    if (value && *value >= least && *value <= most) return value;
    error(key, fmt::format("{} is not allowed. Give a whole number from {} up to the limit of {}.",
                           quote(text), least, most));
    return std::nullopt;
}

std::optional<double> Section::duration(std::string_view key, Range range) const {
    if (find(key) == nullptr) return std::nullopt;
    return read_duration(*find(key), name(key), range, diagnostics_);
}

std::optional<inventory::Weekdays> Section::days(std::string_view key) const {
    if (find(key) == nullptr) return std::nullopt;
    return read_days(*find(key), name(key), diagnostics_);
}

std::optional<std::chrono::sys_days> Section::date(std::string_view key) const {
    const std::optional<std::string> written = text(key);
    if (!written) return std::nullopt;
    const auto date = parse_date(*written);
    if (!date)
        error(key, fmt::format("{} is not a date. Write it as year-month-day, as in 2027-01-04.",
                               quote(*written)));
    return date;
}

std::optional<bool> Section::flag(std::string_view key) const {
    if (find(key) == nullptr) return std::nullopt;
    const std::string word = folded(find(key)->flow());
    if (word == "true" || word == "yes" || word == "on") return true;
    if (word == "false" || word == "no" || word == "off") return false;
    error(key, fmt::format("{} is not allowed. Give true or false.", quote(find(key)->flow())));
    return std::nullopt;
}

std::optional<std::string_view> Section::word_among(std::string_view key, const Words& words) const {
    const auto word = text(key);
    if (!word) return std::nullopt;
    for (const std::string_view known : words) {
        if (folded(known) == folded(*word)) return known;
    }
    error(key, fmt::format("{} is not known. {}", quote(*word), suggestion(*word, words)));
    return std::nullopt;
}

}  // namespace milkrun::planner
