#pragma once

#include "milkrun/planner/input/retailers/columns.hpp"

namespace milkrun::planner {

// Guesses at what a table's columns hold, for a person to confirm. A field is one of a retailer's, or "date".

/// How strongly the heading hints at the field; 0 for not at all.
[[nodiscard]] int hint_at(std::string_view field, std::string_view heading);
[[nodiscard]] bool hints_at_any_field(std::string_view heading);

/// The column that `taken` does not use, whose heading hints most at the field, and whose cells could be
/// such.
[[nodiscard]] std::optional<std::size_t> guess_column(const Table& table, std::string_view field,
                                                      const Columns& taken);

/// Fills in the name and the position.
void guess_place(const Table& table, Columns& columns);

/// Whether no two of its cells are the same, and some are filled.
[[nodiscard]] bool is_unique(const Table& table, std::size_t column);

/// At most some thousand of its rows, evenly spread.
[[nodiscard]] Table sample_of(const Table& table);

}  // namespace milkrun::planner
