#pragma once

#include "milkrun/planner/output/sheets.hpp"

namespace milkrun::planner {

/// With the header.
inline constexpr std::size_t max_sheet_rows = 1'048'576;

[[nodiscard]] std::string csv_text(const Sheet& sheet);
/// The bytes of an .xlsx file. Throws InputError if a sheet is too long for one. `spare_folder` takes
/// its temporary files if the usual folders do not.
[[nodiscard]] std::string workbook_bytes(const std::vector<Sheet>& sheets, const std::string& spare_folder);

}  // namespace milkrun::planner
