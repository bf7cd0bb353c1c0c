#pragma once

#include <array>
#include <map>
#include <optional>

#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// The user's heading for some of a retailer's fields, by the field's name. An empty heading says that no
/// column holds it.
using ColumnNames = std::map<std::string, std::string, std::less<>>;

/// Where each of a retailer's fields stands in a table.
struct Columns {
    std::optional<std::size_t> id, name, x, y, lat, lon, position, demand, holding, storage, max_interval;
    /// The week's rules, among which the stock reading is counted here.
    std::optional<std::size_t> days, opens, closes, stop_time, visits, safety_stock, stock;
    /// For those of the week's rules that two columns could hold, and that are therefore not read.
    std::vector<std::string> week_errors;
    std::vector<std::string> stock_errors;

    [[nodiscard]] Coordinates coordinates(Coordinates wanted) const;
    [[nodiscard]] std::optional<std::size_t>& operator[](std::string_view field);
    /// The fields that have a column, by name.
    [[nodiscard]] std::vector<std::pair<std::string_view, std::size_t>> found() const;
    /// The columns of numbers, without the week's rules.
    [[nodiscard]] std::vector<std::size_t> numeric() const;
    [[nodiscard]] bool has_week_rules() const;
    [[nodiscard]] bool uses(std::size_t column) const;
    /// Leaves the field that is in this column without one.
    void forget(std::size_t column);
};

/// Whether the field is one of the week's rules. Tables that are older than those rules may have a column
/// of the same name and another meaning, so it takes more than a heading to make such a column an error.
[[nodiscard]] bool is_week_rule(std::string_view field);
/// The end of a sentence that says how to leave the column for one of the week's rules unread.
[[nodiscard]] std::string how_to_ignore(std::string_view field, std::string_view section);

/// Whether the cell is a usual heading for a field other than the week's rules.
[[nodiscard]] bool is_retailer_heading(std::string_view cell);

/// Whether it is a usual heading for one of the week's rules.
[[nodiscard]] bool is_week_heading(std::string_view cell);
/// Whether it is a usual heading for a retailer's id.
[[nodiscard]] bool is_id_heading(std::string_view cell);

/// Finds the fields under the given names, or else under their usual ones, in any case. Where the
/// table has both kinds of coordinates, it keeps the `wanted` kind. `section` is where the scenario names the
/// table.
[[nodiscard]] Columns find_columns(const Table& table, const ColumnNames& names, Coordinates wanted,
                                   const std::string& section, Diagnostics& diagnostics);

}  // namespace milkrun::planner
