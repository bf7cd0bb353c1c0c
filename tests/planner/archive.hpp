#pragma once

#include <string>

namespace milkrun::planner {

/// A workbook with one sheet, built from its XML: the rows, the shared strings and the styles.
[[nodiscard]] std::string workbook_of(const std::string& rows, const std::string& strings = {},
                                      const std::string& styles = {});

}  // namespace milkrun::planner
