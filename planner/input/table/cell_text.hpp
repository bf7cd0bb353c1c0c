#pragma once

#include <string_view>

namespace milkrun::planner {

// What a cell's text says of the cell itself.

/// Whether it is empty, or holds one of the usual marks for a missing value.
[[nodiscard]] bool is_missing(std::string_view cell);

/// Whether it holds a spreadsheet's error, such as #N/A, or a formula without a result.
[[nodiscard]] bool is_error_cell(std::string_view cell);
/// The cause and the remedy for such a cell, worded to follow it in quotes.
[[nodiscard]] std::string_view fault_of_error_cell(std::string_view cell);

/// Whether it starts or ends with a word for "total".
[[nodiscard]] bool says_total(std::string_view cell);
/// Whether it says nothing else, as "Grand total:" does and "Total Wine" does not.
[[nodiscard]] bool says_only_total(std::string_view cell);

}  // namespace milkrun::planner
