#include "milkrun/planner/input/retailers/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

struct RetailerField {
    std::string_view name;
    std::optional<std::size_t> Columns::*column;
    /// Folded. For an id or a name the first that matches wins; else two are an error.
    std::string_view synonyms;
    bool week_rule = false;
};

constexpr auto retailer_fields = std::to_array<RetailerField>({
    {"id", &Columns::id,
     "retailerid storeid storeno storenumber storecode customerid customerno customernumber siteid "
     "locationid code retailer store customer site"},
    {"name", &Columns::name, "retailername storename customername sitename locationname"},
    {"x", &Columns::x, "easting xcoord xcoordinate"},
    {"y", &Columns::y, "northing ycoord ycoordinate"},
    {"lat", &Columns::lat, "latitude latitud latitudine breitengrad"},
    {"lon", &Columns::lon, "longitude lng long longitud longitudine längengrad"},
    {"position", &Columns::position, "coordinates coords latlon latlng latlong wkt geometry geom thegeom"},
    {"demand", &Columns::demand, "demandrate dailydemand demandperday quantity qty volume sales"},
    {"holding", &Columns::holding, "holdingcost"},
    {"storage", &Columns::storage, "storagecapacity"},
    {"max_interval", &Columns::max_interval, "maximuminterval"},
    {"days", &Columns::days, "deliverydays weekdays opendays openingdays", true},
    {"opens", &Columns::opens, "open opensat opentime openingtime windowstart", true},
    {"closes", &Columns::closes, "close closesat closetime closingtime windowend", true},
    {"stop_time", &Columns::stop_time, "servicetime unloadtime unloadingtime", true},
    {"visits", &Columns::visits, "visitsperweek visitsaweek visitsweek deliveriesperweek", true},
    {"safety_stock", &Columns::safety_stock, "safetystocklevel", true},
    {"stock", &Columns::stock,
     "stocklevel currentstock openingstock stockonhand onhand inventory reading tanklevel", true},
});

/// The field that the cell is a usual heading for; null if none.
const RetailerField* field_headed(std::string_view cell) {
    static const auto fields = [] {
        std::map<std::string, const RetailerField*, std::less<>> all;
        for (const RetailerField& field : retailer_fields) {
            all.emplace(folded(field.name), &field);
            for (const std::string_view synonym : split(field.synonyms, ' ')) all.emplace(synonym, &field);
        }
        return all;
    }();
    const auto found = fields.find(heading_key(cell));
    return found == fields.end() ? nullptr : found->second;
}

std::vector<std::size_t> usual_columns(const Table& table, const RetailerField& field,
                                       const Columns& columns) {
    const auto headed = [&](std::string_view key) {
        return columns_where(table, [&](std::size_t column) {
            return heading_key(table.heading(column)) == key && !columns.uses(column);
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
    const auto is_named = [&](const char* field) { return names.contains(field) && columns[field]; };
    const bool named_planar = is_named("x") || is_named("y");
    const bool named_geographic = is_named("lat") || is_named("lon");
    const bool planar_suits = planar && (wanted == Coordinates::planar || !(geographic || columns.position));
    const bool use_planar = named_planar != named_geographic ? named_planar : planar_suits;
    const bool use_position =
        columns.position && (is_named("position") || (!use_planar && !geographic && !named_geographic));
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
                            const std::string& section, Diagnostics& diagnostics) {
    for (const std::size_t column :
         columns_where(table, [&](std::size_t other) { return !columns.uses(other); })) {
        const std::string_view rule = misspelt_rule(table.heading(column));
        if (names.contains(rule)) continue;
        const auto used = columns.found();
        if (rule.empty() ||
            std::any_of(used.begin(), used.end(), [&](const auto& entry) { return entry.first == rule; }))
            continue;
        diagnostics.warn(table.header_place(),
                         fmt::format("column {} is not read. If it is the {}, name it in {}.columns.{}.",
                                     quote(table.heading(column)), rule, section, rule));
    }
}

}  // namespace

Coordinates Columns::coordinates(Coordinates wanted) const {
    if (position) return wanted == Coordinates::planar ? wanted : Coordinates::geographic;
    if (lat && lon) return Coordinates::geographic;
    return x && y ? Coordinates::planar : Coordinates::none;
}

std::optional<std::size_t>& Columns::operator[](std::string_view field) {
    for (const RetailerField& known : retailer_fields) {
        if (known.name == field) return this->*known.column;
    }
    throw std::invalid_argument("a retailer has no such field");
}

bool Columns::uses(std::size_t column) const {
    return std::any_of(retailer_fields.begin(), retailer_fields.end(),
                       [&](const RetailerField& field) { return this->*field.column == column; });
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

std::string how_to_ignore(std::string_view field, std::string_view section) {
    return fmt::format("leave it unread with {}: {{file: ..., columns: {{{}: null}}}}.", section, field);
}

bool is_week_heading(std::string_view cell) {
    const RetailerField* field = field_headed(cell);
    return field != nullptr && field->week_rule;
}

bool is_id_heading(std::string_view cell) {
    const RetailerField* field = field_headed(cell);
    return field != nullptr && field->column == &Columns::id;
}

bool is_retailer_heading(std::string_view cell) {
    const RetailerField* field = field_headed(cell);
    return field != nullptr && !field->week_rule;
}

Columns find_columns(const Table& table, const ColumnNames& names, Coordinates wanted,
                     const std::string& section, Diagnostics& diagnostics) {
    Columns columns;
    const auto settle = [&](const RetailerField& field, const std::vector<std::size_t>& found) {
        if (!found.empty()) columns.*field.column = found.front();
        if (found.size() < 2) return;
        const std::string_view first = table.heading(found[0]);
        const std::string_view second = table.heading(found[1]);
        const std::string message = fmt::format(
            "columns {} and {} could each be the {}. {}", quote(first), quote(second), field.name,
            first == second ? "Rename one." : fmt::format("Choose with {}.columns.{}.", section, field.name));
        if (field.week_rule) {
            columns.forget(found.front());
            auto& errors = field.column == &Columns::stock ? columns.stock_errors : columns.week_errors;
            errors.push_back(fmt::format("{}: {} If neither is, {}", table.header_place(), message,
                                         how_to_ignore(field.name, section)));
        } else {
            diagnostics.error(table.header_place(), message);
        }
    };
    for (const RetailerField& field : retailer_fields) {
        const auto name = names.find(field.name);
        if (name == names.end() || name->second.empty()) continue;
        columns.*field.column =
            column_named(table, name->second, fmt::format("{}.columns.{}", section, field.name), diagnostics);
    }
    for (const RetailerField& field : retailer_fields) {
        if (!names.contains(field.name)) settle(field, usual_columns(table, field, columns));
    }
    warn_of_misspelt_rules(table, columns, names, section, diagnostics);
    keep_one_position(columns, names, wanted);
    return columns;
}

}  // namespace milkrun::planner
