#pragma once

#include "milkrun/planner/input/table/grid.hpp"

namespace milkrun::planner {

/// What a workbook's number format says of the numbers that it shows.
struct NumberFormat {
    CellKind kind = CellKind::number;
    std::size_t padded_digits = 0;  ///< 5 for the format 00000.
    /// For a format that sets digits amid text, such as "S"0000: that text, with a mark for each digit.
    std::string pattern;

    /// How `pattern` shows the digits of a whole number.
    [[nodiscard]] std::string label_of(std::string_view digits) const;
};

/// A format that a workbook spells out, such as "hh:mm".
[[nodiscard]] NumberFormat format_of_code(std::string_view code);
/// One that it names only by its number in ECMA-376.
[[nodiscard]] NumberFormat built_in_format(int id);

}  // namespace milkrun::planner
