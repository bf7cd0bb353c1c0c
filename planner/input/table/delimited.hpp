#pragma once

#include <limits>

#include "milkrun/planner/input/table/grid.hpp"

namespace milkrun::planner {

/// The part of a table that is wanted.
struct Excerpt {
    std::size_t rows = std::numeric_limits<std::size_t>::max();
    std::size_t header_row = 0;
    /// By column. Below the header, rows lack the cells of those that are false.
    std::vector<bool> kept;
};

/// Reads delimited text with RFC 4180 quoting, from line `first_line` of the file. Throws InputError
/// for a quote that is never closed.
[[nodiscard]] Grid parse_delimited(const std::string& file, std::string_view text, char delimiter,
                                   int first_line, const Excerpt& excerpt = {});

}  // namespace milkrun::planner
