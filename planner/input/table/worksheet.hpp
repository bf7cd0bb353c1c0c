#pragma once

#include "milkrun/planner/input/table/number_formats.hpp"

namespace milkrun::planner {

/// What the sheets of a workbook have in common.
struct SharedParts {
    std::vector<std::string> strings;
    std::vector<NumberFormat> formats;  ///< By cell style.
    bool counts_from_1904 = false;
    bool awaits_calculation = false;  ///< Its writer asks that formulas be worked out on opening.
};

/// The cells in a worksheet's XML. Cells that are merged down a column each get the value. The grid's lines
/// are the sheet's row numbers. Throws InputError.
[[nodiscard]] Grid read_worksheet(const std::string& name, std::string xml, const SharedParts& shared);

}  // namespace milkrun::planner
