#include "milkrun/planner/input/scenario/retailer_keys.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/scenario/time_values.hpp"
#include "milkrun/planner/input/table/angles.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

double read_angle(const Section& section, const char* key, Range axis) {
    const std::optional<std::string> text = section.text(key);
    if (!text) return 0;
    const Reading<double> angle = parse_angle(*text, axis);
    if (!angle.value) section.error(key, quote(*text) + ' ' + angle.fault);
    return angle.value.value_or(0);
}

/// Adds a row with all fields but the position.
void append_entry(Listing& listing, const Section& section, const Value& entry, const std::string& id) {
    const inventory::OpeningHours hours =
        read_opening_hours(entry, "", "retailer " + quote(id), section.diagnostics());
    const auto if_given = [&](const char* key, double time) {
        return section.find(key) != nullptr ? std::optional(time) : std::nullopt;
    };
    listing.ids.push_back(id);
    listing.lines.push_back(entry.line);
    listing.name.push_back(section.text("name"));
    listing.depot.push_back(section.text("depot"));
    listing.demand.push_back(section.number("demand", Range::not_negative));
    listing.holding.push_back(section.number("holding", Range::not_negative));
    listing.storage.push_back(section.number("storage", Range::not_negative));
    listing.max_interval.push_back(section.number("max_interval", Range::positive));
    listing.days.push_back(section.days("days"));
    listing.opens.push_back(if_given("opens", hours.opens));
    listing.closes.push_back(if_given("closes", hours.closes));
    listing.stop_time.push_back(section.duration("stop_time", Range::not_negative));
    listing.visits.push_back(section.number("visits", Range::visits));
    listing.safety_stock.push_back(section.number("safety_stock", Range::not_negative));
    listing.stock.push_back(section.number("stock", Range::any));
}

std::vector<Condition> read_where(const Section& section) {
    const Value* where = section.find("where");
    if (where == nullptr) return {};
    std::vector<Condition> conditions;
    bool is_well_formed = where->is_map();
    for (const Value& entry : where->items) {
        if (entry.kind == Value::Kind::null) continue;
        Condition& condition = conditions.emplace_back(tidy(entry.key));
        for (const Value& value : entry.is_list() ? entry.items : std::vector{entry}) {
            if (value.is_map() || value.is_list()) is_well_formed = false;
            condition.values.push_back(tidy(value.text));
        }
        if (condition.values.empty()) is_well_formed = false;
    }
    if (is_well_formed) return conditions;
    section.error("where",
                  "must map headings to a value or a list, as in {Region: North, Status: [open, new]}.");
    return {};
}

/// A table that is given as its path, or as a map with `file`.
class TableKeys {
public:
    /// `path` is one of scenario_keys().
    TableKeys(const Value& value, std::string_view path, Diagnostics& diagnostics)
        : value_(value),
          path_(path),
          section_(value.is_scalar() ? nullptr : &value, path, value, diagnostics) {}

    [[nodiscard]] const Section& section() const { return section_; }

    /// Null if it names none.
    [[nodiscard]] const Value* file() const {
        if (value_.is_scalar()) return &value_;
        return section_.text("file") ? section_.find("file") : nullptr;
    }

    /// What it leaves out is as in `usual`.
    [[nodiscard]] TableSource read(std::string name, InputFiles& files, std::size_t max_bytes,
                                   const TableSource& usual = {}) const {
        TableSource source{
            .options = read_table_options(section_, std::move(name), usual.options),
            .where = read_where(section_),
            .skip_incomplete = section_.flag("skip_incomplete").value_or(usual.skip_incomplete)};
        if (const Value* named = file())
            source.open = [&files, named, max_bytes] { return files.open(*named, max_bytes); };
        const Section columns = section_.child("columns");
        for (const std::string_view field : scenario_keys().at(std::string(path_) + ".columns")) {
            if (const auto heading = columns.text(field)) source.columns.emplace(field, *heading);
            // For the fields that are needed, null removes the key, as it does any other.
            const bool is_needed =
                is_among(field, {"id", "date", "quantity"}) ||
                (path_ == "retailers" && is_among(field, {"demand", "position", "x", "y", "lat", "lon"}));
            if (columns.is_null(field) && !is_needed) source.columns.emplace(field, "");
        }
        return source;
    }

    void require_file() const {
        if (file() != nullptr) return;
        section_.require("file", "stores.csv");
        section_.diagnostics().stop_if_failed();
    }

private:
    const Value& value_;
    std::string_view path_;
    Section section_;
};

std::vector<TableSource> read_joins(const Section& retailers, InputFiles& files) {
    const Value* join = retailers.find("join");
    if (join == nullptr) return {};
    std::vector<TableSource> joins;
    for (const Value& entry : join->is_list() ? std::span(join->items) : std::span(join, 1)) {
        const TableKeys keys(entry, "retailers.join", retailers.diagnostics());
        keys.require_file();
        const bool is_one_of_several = join->is_list() && join->items.size() > 1;
        joins.push_back(keys.read(
            is_one_of_several ? fmt::format("retailers.join.{}", joins.size() + 1) : "retailers.join", files,
            limits::file_bytes));
    }
    return joins;
}

HistorySource read_history_keys(const Value& value, const TableSource& list, InputFiles& files,
                                Diagnostics& diagnostics) {
    const TableKeys keys(value, "retailers.history", diagnostics);
    const bool is_own = keys.file() == nullptr;
    HistorySource history{
        keys.read("retailers.history", files, limits::history_bytes, is_own ? list : TableSource()),
        keys.section().date("from"), keys.section().date("to")};
    if (history.from && history.to && *history.to < *history.from)
        keys.section().error("to", "is before its from. Swap them.");
    if (!is_own) return history;
    for (const char* key : {"sheet", "encoding"}) {
        if (keys.section().find(key) != nullptr)
            keys.section().error(
                key, "needs a file beside it. Without one, the lines are the retailers' own table.");
    }
    if (const auto demand = list.columns.find("demand"); demand != list.columns.end())
        history.lines.columns.emplace("quantity", demand->second);
    return history;
}

TimeUnit read_time_unit(const Section& top, const inventory::Scenario& settings, bool converts) {
    TimeUnit unit{.name = settings.units.time, .named_days = days_in(settings.units.time)};
    if (settings.calendar) {
        double weekly_sales = 0;
        for (int weekday = 0; weekday < inventory::days_in_a_week; ++weekday)
            weekly_sales += settings.calendar->sales_on(weekday);
        unit = {"working day", inventory::days_in_a_week / weekly_sales, 1};
    } else if (unit.named_days) {
        unit.days = *unit.named_days;
    } else if (converts) {
        top.child("units").error(
            "time", fmt::format("{} has no known length, which history and demand_per need. Use day, week, "
                                "month or year, or give a calendar.",
                                quote(unit.name)));
    }
    return unit;
}

}  // namespace

const char* keys_of(Coordinates kind) {
    return kind == Coordinates::geographic ? "lat and lon" : "x and y";
}

Placed read_position(const Section& section) {
    const bool planar = section.find("x") != nullptr || section.find("y") != nullptr;
    const bool geographic = section.find("lat") != nullptr || section.find("lon") != nullptr;
    if (planar && geographic) {
        section.diagnostics().error(section.place(), "x and y are mixed with lat and lon. Give one pair.");
        return {Coordinates::planar, {}};
    }
    if (!planar && !geographic) return {};
    for (const char* key : {planar ? "x" : "lat", planar ? "y" : "lon"}) section.require(key, "12.5");
    if (planar)
        return {Coordinates::planar,
                {section.number("x", Range::coordinate).value_or(0),
                 section.number("y", Range::coordinate).value_or(0)}};
    return {Coordinates::geographic,
            {read_angle(section, "lon", Range::longitude), read_angle(section, "lat", Range::latitude)}};
}

Sites read_listed_retailers(const Value& list, Coordinates wanted, bool needs_positions,
                            Diagnostics& diagnostics) {
    Sites sites{.file = *list.source, .coordinates = wanted};
    Listing listing;
    for (const Value& item : list.items) {
        const Section section(&item, "retailers[]", list, diagnostics);
        section.require("demand", "4");
        const std::string id = section.text("id").value_or(std::to_string(listing.size() + 1));
        if (id.empty()) section.error("id", "is empty. Give every retailer an id of its own.");
        append_entry(listing, section, item, id);
        listing.add_retailer(listing.size() - 1, sites);
        const Placed placed = read_position(section);
        if (sites.coordinates == Coordinates::none) sites.coordinates = placed.kind;
        if (placed.kind != Coordinates::none) sites.positions.push_back(placed.at);
        if (placed.kind == Coordinates::none && needs_positions && item.is_map()) {
            diagnostics.error(item.place(),
                              fmt::format("retailer {} has no position. Give {}, or a distance.matrix.",
                                          quote(id), keys_of(sites.coordinates)));
        } else if (placed.kind != Coordinates::none && placed.kind != sites.coordinates) {
            diagnostics.error(item.place(),
                              fmt::format("retailer {} has {}, but other sites have {}. Use one kind of "
                                          "coordinates throughout.",
                                          quote(id), keys_of(placed.kind), keys_of(sites.coordinates)));
        }
    }
    if (sites.positions.size() < sites.retailers.size()) sites.forget_positions();
    return sites;
}

RetailerSource read_retailer_source(const Section& top, const inventory::Scenario& settings,
                                    InputFiles& files) {
    const TableKeys keys(*top.find("retailers"), "retailers", top.diagnostics());
    keys.require_file();
    const Section& section = keys.section();
    const Value* history = section.find("history");
    RetailerSource source{.list = keys.read("retailers", files,
                                            history != nullptr ? limits::history_bytes : limits::file_bytes),
                          .joins = read_joins(section, files)};
    if (history != nullptr)
        source.history = read_history_keys(*history, source.list, files, top.diagnostics());
    if (const Value* defaults = section.find("defaults"))
        append_entry(source.defaults, section.child("defaults"), *defaults, "defaults");
    if (const std::optional<std::string> period = section.text("demand_per")) {
        source.demand_per = days_in(*period);
        if (!source.demand_per)
            section.error("demand_per",
                          fmt::format("{} is not known. Use day, week, month or year.", quote(*period)));
    }
    source.time = read_time_unit(top, settings, source.history || source.demand_per);
    if (top.find("demand_scale") != nullptr)
        source.time.named_days.reset();  // It may be there to convert the period.
    return source;
}

}  // namespace milkrun::planner
