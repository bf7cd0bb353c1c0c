#pragma once

#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// One entry of `where`: the column must hold one of the values.
struct Condition {
    std::string heading;
    std::vector<std::string> values;
};

/// Which rows meet all the conditions. Text matches in any case, and numbers and dates by their value.
/// Throws InputError for an unknown column, or if no row is left.
[[nodiscard]] std::vector<bool> rows_meeting(const Table& table, const std::vector<Condition>& conditions,
                                             const TableOptions& options, Diagnostics& diagnostics);

/// The table with those of its rows that are true.
[[nodiscard]] Table only_rows(const Table& table, const std::vector<bool>& kept);

}  // namespace milkrun::planner
