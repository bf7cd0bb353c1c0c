#pragma once

#include <array>
#include <map>
#include <optional>

#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// The user's heading for some of a retailer's fields, by the field's name.
using ColumnNames = std::map<std::string, std::string, std::less<>>;

/// Where each of a retailer's fields stands in a table.
struct Columns {
    std::optional<std::size_t> id, name, x, y, lat, lon, position, demand, holding, storage, max_interval;

    [[nodiscard]] Coordinates coordinates(Coordinates wanted) const;
    /// The fields that have a column, by name.
    [[nodiscard]] std::vector<std::pair<std::string_view, std::size_t>> found() const;
};

/// Whether the cell is one of `names`, or a usual heading for a retailer's field.
[[nodiscard]] bool is_retailer_heading(std::string_view cell, const ColumnNames& names);

/// Finds the fields under the given names, or else under their usual ones, in any case. Where the
/// table has both kinds of coordinates, it keeps the `wanted` kind.
[[nodiscard]] Columns find_columns(const Table& table, const ColumnNames& names, Coordinates wanted,
                                   Diagnostics& diagnostics);

/// Fills gaps with headings that only hint at a field, for a person to confirm.
void guess_columns(const Table& table, Columns& columns);

}  // namespace milkrun::planner
