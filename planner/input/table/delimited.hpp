#pragma once

#include <limits>

#include "milkrun/planner/input/table/grid.hpp"

namespace milkrun::planner {

/// Reads delimited text with RFC 4180 quoting, from line `first_line` of the file. Throws InputError
/// for a quote that is never closed.
[[nodiscard]] Grid parse_delimited(const std::string& file, std::string_view text, char delimiter,
                                   int first_line,
                                   std::size_t max_rows = std::numeric_limits<std::size_t>::max());

}  // namespace milkrun::planner
