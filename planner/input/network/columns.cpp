#include "milkrun/planner/input/network/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "milkrun/planner/input/network/week_columns.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

struct RetailerField {
    std::string_view name;
    std::optional<std::size_t> Columns::*column;
    /// Folded. For an id or a name the first that matches wins; else two are an error.
    std::string_view synonyms;
    std::string_view hints;  ///< Parts of a folded heading.
    bool week_rule = false;
};

constexpr std::array<RetailerField, 18> retailer_fields{{
    {"id", &Columns::id,
     "retailerid storeid storeno storenumber storecode customerid customerno customernumber siteid "
     "locationid code retailer store customer site",
     "nummer número numero"},
    {"name", &Columns::name, "retailername storename customername sitename locationname",
     "name navn naam nombre"},
    {"x", &Columns::x, "easting xcoord xcoordinate", "gisx"},
    {"y", &Columns::y, "northing ycoord ycoordinate", "gisy"},
    {"lat", &Columns::lat, "latitude latitud latitudine breitengrad", "latitud breddegrad breite gpslat"},
    {"lon", &Columns::lon, "longitude lng long longitud longitudine längengrad",
     "longitud lengdegrad länge gpslon"},
    {"position", &Columns::position, "coordinates coords latlon latlng latlong wkt geometry geom thegeom",
     ""},
    {"demand", &Columns::demand, "demandrate dailydemand demandperday quantity qty volume sales",
     "demand nachfrage bedarf pallet perday perweek"},
    {"holding", &Columns::holding, "holdingcost", ""},
    {"storage", &Columns::storage, "storagecapacity", ""},
    {"max_interval", &Columns::max_interval, "maximuminterval", ""},
    {"days", &Columns::days, "deliverydays weekdays opendays openingdays", "", true},
    {"opens", &Columns::opens, "open opensat opentime openingtime windowstart", "", true},
    {"closes", &Columns::closes, "close closesat closetime closingtime windowend", "", true},
    {"stop_time", &Columns::stop_time, "servicetime unloadtime unloadingtime", "", true},
    {"visits", &Columns::visits, "visitsperweek visitsaweek visitsweek deliveriesperweek", "", true},
    {"safety_stock", &Columns::safety_stock, "safetystocklevel", "", true},
    {"stock", &Columns::stock,
     "stocklevel currentstock openingstock stockonhand onhand inventory reading tanklevel", "", true},
}};

template <typename Test>
std::vector<std::size_t> columns_where(const Table& table, Test test) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < table.columns(); ++column) {
        if (!table.heading(column).empty() && test(column)) found.push_back(column);
    }
    return found;
}

bool is_taken(const Columns& columns, std::size_t column) {
    return std::any_of(retailer_fields.begin(), retailer_fields.end(),
                       [&](const RetailerField& field) { return columns.*field.column == column; });
}

std::vector<std::size_t> named_columns(const Table& table, const std::string& name) {
    const auto exact =
        columns_where(table, [&](std::size_t column) { return table.heading(column) == name; });
    if (!exact.empty()) return exact;
    return columns_where(table,
                         [&](std::size_t column) { return folded(table.heading(column)) == folded(name); });
}

std::vector<std::size_t> usual_columns(const Table& table, const RetailerField& field,
                                       const Columns& columns) {
    const auto headed = [&](std::string_view key) {
        return columns_where(table, [&](std::size_t column) {
            return heading_key(table.heading(column)) == key && !is_taken(columns, column);
        });
    };
    std::vector<std::size_t> found = headed(folded(field.name));
    if (!found.empty()) return found;
    for (const std::string_view synonym : split(field.synonyms, ' ')) {
        for (const std::size_t column : headed(synonym)) found.push_back(column);
        if (!found.empty() && (field.column == &Columns::id || field.column == &Columns::name)) break;
    }
    return found;
}

/// Keeps one way of giving positions: the one that the user named, or else the wanted kind.
void keep_one_position(Columns& columns, const ColumnNames& names, Coordinates wanted) {
    const bool planar = columns.x && columns.y;
    const bool geographic = columns.lat && columns.lon;
    const bool named_planar = names.contains("x") || names.contains("y");
    const bool named_geographic = names.contains("lat") || names.contains("lon");
    const bool planar_suits = planar && (wanted == Coordinates::planar || !(geographic || columns.position));
    const bool use_planar = named_planar != named_geographic ? named_planar : planar_suits;
    const bool use_position =
        columns.position && (names.contains("position") || (!use_planar && !geographic && !named_geographic));
    if (!use_position) columns.position.reset();
    if (use_position || (!use_planar && (geographic || named_geographic))) {
        columns.x.reset();
        columns.y.reset();
    }
    if (use_position || use_planar) {
        columns.lat.reset();
        columns.lon.reset();
    }
}

/// The rule that a heading may be a misspelling of; empty if none.
std::string_view misspelt_rule(std::string_view heading) {
    constexpr std::array<std::string_view, 3> rules{"holding", "storage", "max_interval"};
    constexpr std::array<std::string_view, 6> week_rules{"days",      "opens",  "closes",
                                                         "stop_time", "visits", "safety_stock"};
    const std::string_view rule = closest(heading, rules);
    if (!rule.empty()) return rule;
    // These are made of everyday words, so a part of one, such as "Stock", is no sign.
    const std::string_view week_rule = closest(heading, week_rules);
    return folded(heading).size() + 1 >= folded(week_rule).size() ? week_rule : "";
}

/// Other columns are the user's own business, unless one looks like a misspelt rule.
void warn_of_misspelt_rules(const Table& table, const Columns& columns, const ColumnNames& names,
                            Diagnostics& diagnostics) {
    for (const std::size_t column :
         columns_where(table, [&](std::size_t other) { return !is_taken(columns, other); })) {
        const std::string_view rule = misspelt_rule(table.heading(column));
        if (is_week_rule(rule) && names.contains(rule)) continue;
        const auto used = columns.found();
        if (rule.empty() ||
            std::any_of(used.begin(), used.end(), [&](const auto& entry) { return entry.first == rule; }))
            continue;
        diagnostics.warn(
            table.header_place(),
            fmt::format("column {} is not read. If it is the {}, name it in retailers.columns.{}.",
                        quote(table.heading(column)), rule, rule));
    }
}

bool is_unique(const Table& table, std::size_t column) {
    std::set<std::string_view> seen;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const std::string_view cell = table.cell(row, column);
        if (cell.empty()) continue;
        const bool is_new = seen.insert(cell).second;
        if (!is_new) return false;
    }
    return !seen.empty();
}

bool hints_at(std::string_view heading, const RetailerField& field) {
    const Words hints = split(field.hints, ' ');
    const std::string key = heading_key(heading);
    return std::any_of(hints.begin(), hints.end(),
                       [&](std::string_view hint) { return key.find(hint) != std::string::npos; });
}

bool could_hold(const Table& table, std::size_t column, const RetailerField& field) {
    if (field.column == &Columns::name) return true;
    if (field.column == &Columns::id) return is_unique(table, column);
    return table.rows() > 0 && degrees_number(table.cell(0, column));
}

}  // namespace

Coordinates Columns::coordinates(Coordinates wanted) const {
    if (position) return wanted == Coordinates::planar ? wanted : Coordinates::geographic;
    if (lat && lon) return Coordinates::geographic;
    return x && y ? Coordinates::planar : Coordinates::none;
}

std::vector<std::pair<std::string_view, std::size_t>> Columns::found() const {
    std::vector<std::pair<std::string_view, std::size_t>> all;
    for (const RetailerField& field : retailer_fields) {
        if (const auto column = this->*field.column) all.emplace_back(field.name, *column);
    }
    return all;
}

std::vector<std::size_t> Columns::numeric() const {
    std::vector<std::size_t> all;
    for (const auto& column : {x, y, lat, lon, demand, holding, storage, max_interval}) {
        if (column) all.push_back(*column);
    }
    return all;
}

bool Columns::has_week_rules() const {
    return std::any_of(retailer_fields.begin(), retailer_fields.end(),
                       [&](const RetailerField& field) { return field.week_rule && this->*field.column; });
}

void Columns::forget(std::size_t column) {
    for (const RetailerField& field : retailer_fields) {
        if (this->*field.column == column) (this->*field.column).reset();
    }
}

bool is_week_rule(std::string_view field) {
    return std::any_of(retailer_fields.begin(), retailer_fields.end(),
                       [&](const RetailerField& known) { return known.week_rule && known.name == field; });
}

std::string how_to_ignore(std::string_view field) {
    return fmt::format("leave it unread with retailers: {{file: ..., columns: {{{}: null}}}}.", field);
}

bool is_retailer_heading(std::string_view cell, const ColumnNames& names) {
    static const std::set<std::string, std::less<>> usual = [] {
        std::set<std::string, std::less<>> all;
        for (const RetailerField& field : retailer_fields) {
            if (field.week_rule) continue;
            all.insert(folded(field.name));
            for (const std::string_view synonym : split(field.synonyms, ' ')) all.emplace(synonym);
        }
        return all;
    }();
    return usual.contains(heading_key(cell)) ||
           std::any_of(names.begin(), names.end(), [&](const auto& entry) {
               return !entry.second.empty() && folded(entry.second) == folded(cell);
           });
}

Columns find_columns(const Table& table, const ColumnNames& names, Coordinates wanted,
                     Diagnostics& diagnostics) {
    Columns columns;
    const auto settle = [&](const RetailerField& field, const std::vector<std::size_t>& found) {
        if (!found.empty()) columns.*field.column = found.front();
        if (found.size() < 2) return;
        const std::string_view first = table.heading(found[0]);
        const std::string_view second = table.heading(found[1]);
        const std::string message = fmt::format(
            "columns {} and {} could each be the {}. {}", quote(first), quote(second), field.name,
            first == second ? "Rename one." : fmt::format("Choose with retailers.columns.{}.", field.name));
        if (field.week_rule && !names.contains(field.name)) {
            columns.forget(found.front());
            auto& errors = field.column == &Columns::stock ? columns.stock_errors : columns.week_errors;
            errors.push_back(fmt::format("{}: {} If neither is, {}", table.header_place(), message,
                                         how_to_ignore(field.name)));
        } else {
            diagnostics.error(table.header_place(), message);
        }
    };
    for (const RetailerField& field : retailer_fields) {
        const auto name = names.find(field.name);
        if (name == names.end() || (field.week_rule && name->second.empty())) continue;
        settle(field, named_columns(table, name->second));
        if (columns.*field.column) continue;
        diagnostics.error(
            table.header_place(),
            fmt::format("there is no column {} for retailers.columns.{}. {}", quote(name->second), field.name,
                        suggestion(name->second, table.headings())));
    }
    for (const RetailerField& field : retailer_fields) {
        if (!names.contains(field.name)) settle(field, usual_columns(table, field, columns));
    }
    warn_of_misspelt_rules(table, columns, names, diagnostics);
    keep_one_position(columns, names, wanted);
    return columns;
}

void guess_columns(const Table& table, Columns& columns) {
    drop_unreadable_week_columns(table, columns);
    for (const RetailerField& field : retailer_fields) {
        if (columns.*field.column || field.hints.empty()) continue;
        const auto found = columns_where(table, [&](std::size_t column) {
            return !is_taken(columns, column) && hints_at(table.heading(column), field) &&
                   could_hold(table, column, field);
        });
        if (found.size() == 1) columns.*field.column = found.front();
    }
    if (!columns.id && columns.name && is_unique(table, *columns.name)) std::swap(columns.id, columns.name);
    keep_one_position(columns, {}, Coordinates::geographic);
}

}  // namespace milkrun::planner
