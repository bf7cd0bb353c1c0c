#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun::planner {

/// Year-month-day, as in 2027-01-04.
[[nodiscard]] std::optional<std::chrono::sys_days> parse_iso_date(std::string_view text);

[[nodiscard]] std::string iso_text(std::chrono::sys_days date);

/// Every date that the text could be, as a spreadsheet may have saved it: two for 04/01/2027, and none if it
/// is no date. A time of day behind it is passed over.
[[nodiscard]] std::vector<std::chrono::sys_days> possible_dates(std::string_view text);

}  // namespace milkrun::planner
