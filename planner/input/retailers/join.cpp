#include "milkrun/planner/input/retailers/join.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/retailers/site_rows.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::some_of;

/// The keys under `columns` that give a field.
Words keys_of_field(std::string_view field) {
    return field == "position" ? Words{"position", "x", "y", "lat", "lon"} : Words{field};
}

bool is_mapped(const TableSource& own, std::string_view field) {
    const Words keys = keys_of_field(field);
    return std::any_of(own.columns.begin(), own.columns.end(), [&](const auto& entry) {
        return !entry.second.empty() && std::count(keys.begin(), keys.end(), entry.first) > 0;
    });
}

/// The scenario's names, and an empty one for each field that the retailers have no need of.
ColumnNames names_to_read(const Listing& retailers, const TableSource& own, bool has_history) {
    ColumnNames names = own.columns;
    for_each_field([&](std::string_view field, auto member) {
        const auto& values = retailers.*member;
        const bool is_complete =
            !values.empty() && std::count(values.begin(), values.end(), std::nullopt) == 0;
        const bool is_needed = !is_complete && !(has_history && field == "demand");
        if (is_needed || is_mapped(own, field)) return;
        for (const std::string_view key : keys_of_field(field)) names.emplace(key, "");
    });
    return names;
}

/// Without the rows that have no retailer, and with the ids as the retailers spell them.
Listing matched_rows(Listing rows, IdIndex& index, const KnownIds& known, const TableSource& own,
                     Diagnostics& diagnostics) {
    std::vector<std::optional<std::size_t>> matches;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (rows.ids[row].empty() && !own.skip_incomplete)
            diagnostics.error(rows.place(row), fmt::format("the id is empty. Fill it in, or set {} to true.",
                                                           own.options.key("skip_incomplete")));
        matches.push_back(index.find(rows.ids[row]));
    }
    index.report(diagnostics);
    Listing matched{.about = rows.about};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (!matches[row]) continue;
        matched.ids.push_back(known.listed[*matches[row]]);
        matched.lines.push_back(rows.lines[row]);
        for_each_field([&](std::string_view /*field*/, auto member) {
            if (!(rows.*member).empty()) (matched.*member).push_back((rows.*member)[row]);
        });
    }
    return matched;
}

void take_over_facts(Sites& about, const Sites& joined, Diagnostics& diagnostics) {
    about.week_errors.insert(about.week_errors.end(), joined.week_errors.begin(), joined.week_errors.end());
    about.stock_errors.insert(about.stock_errors.end(), joined.stock_errors.begin(),
                              joined.stock_errors.end());
    if (joined.coordinates == Coordinates::none) return;
    if (about.coordinates != Coordinates::none && about.coordinates != joined.coordinates)
        diagnostics.error(
            joined.file,
            fmt::format("has another kind of coordinates than {}. Use one kind throughout.", about.file));
    about.coordinates = joined.coordinates;
    if (joined.metres_in_unit) about.metres_in_unit = joined.metres_in_unit;
}

/// Returns the names of the fields that `joined` has. `rows` gives its row for each retailer.
Words take_over_fields(Listing& retailers, const Listing& joined, const Values<std::size_t>& rows,
                       const TableSource& own, Diagnostics& diagnostics) {
    Words fields;
    for_each_field([&](std::string_view field, auto member) {
        if ((joined.*member).empty()) return;
        fields.push_back(field);
        auto& values = retailers.*member;
        values.resize(retailers.size());
        const bool replaces = is_mapped(own, field);
        std::vector<std::string> replaced;
        for (std::size_t index = 0; index < retailers.size(); ++index) {
            const auto value = value_at(joined.*member, rows[index].value_or(joined.size()));
            if (!value || (values[index] && !replaces)) continue;
            if (values[index] && values[index] != value) replaced.push_back(quote(retailers.ids[index]));
            values[index] = value;
        }
        if (!replaced.empty())
            diagnostics.warn(joined.about.file,
                             fmt::format("its {} replaces another that was read before, for {}.", field,
                                         some_of(replaced)));
    });
    return fields;
}

}  // namespace

void join_table(Listing& retailers, const KnownIds& known, const TableSource& own,
                const RetailerSource& source, Diagnostics& diagnostics) {
    const auto is_usual = [&](std::string_view cell) {
        return is_retailer_heading(cell) || is_week_heading(cell) || cell == known.heading;
    };
    const Table table = own.chosen_rows(own.read(is_usual, diagnostics), diagnostics);
    IdIndex index(known, table, own, diagnostics);
    ColumnNames names = names_to_read(retailers, own, source.history.has_value());
    names["id"] = table.heading(index.column());
    const Columns columns = find_columns(table, names, source.wanted, own.options.section, diagnostics);
    const Listing matched = matched_rows(read_site_rows(table, columns, own, source, diagnostics), index,
                                         known, own, diagnostics);
    const Listing joined = merged_by_id(matched, Amounts::summed, own.options.section, diagnostics);

    std::unordered_map<std::string_view, std::size_t> row_of;
    for (std::size_t row = 0; row < joined.size(); ++row) row_of.emplace(joined.ids[row], row);
    Values<std::size_t> rows;
    std::vector<std::string> without_row;
    for (const std::string& id : retailers.ids) {
        const auto found = row_of.find(id);
        rows.push_back(found == row_of.end() ? std::nullopt : std::optional(found->second));
        if (!rows.back() && std::count(source.depot_ids.begin(), source.depot_ids.end(), id) == 0)
            without_row.push_back(quote(id));
    }
    take_over_facts(retailers.about, joined.about, diagnostics);
    const Words fields = take_over_fields(retailers, joined, rows, own, diagnostics);
    if (fields.empty() && joined.about.week_errors.empty() && joined.about.stock_errors.empty()) {
        diagnostics.error(
            table.header_place(),
            fmt::format(
                "no column gives a field that the retailers lack. Name one in {}. The columns are {}.",
                own.options.key("columns"), listed_headings(table)));
    }
    if (fields.empty()) return;
    diagnostics.note(fmt::format(
        "Read {} for {} from {} of {}.{}", planner::joined(fields, ", "),
        counted(std::ssize(joined.ids), "retailer"), counted(std::ssize(matched.ids), "row"), table.file(),
        without_row.empty() ? "" : fmt::format(" It has no row for {}.", some_of(without_row))));
}

}  // namespace milkrun::planner
