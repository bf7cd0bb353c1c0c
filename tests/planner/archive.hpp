#pragma once

#include <string>

namespace milkrun::planner {

struct WorkbookLayout {
    std::string in_workbook;  ///< XML beside the list of sheets.
    std::string in_sheet;     ///< XML behind the rows.
    std::string folder = "xl/";
};

/// A workbook with one sheet, built from its XML: the rows, the shared strings and the styles.
[[nodiscard]] std::string workbook_of(const std::string& rows, const std::string& strings = {},
                                      const std::string& styles = {}, const WorkbookLayout& layout = {});

}  // namespace milkrun::planner
