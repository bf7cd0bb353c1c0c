#pragma once

#include <array>
#include <string_view>

#include "milkrun/planner/support/clock.hpp"

namespace milkrun::planner {

enum class DateOrder { day_first, month_first, year_first };

/// The date that a text is in each DateOrder, if it is one. A text that shows its order, as 2027-01-04 and
/// 4 Jan 2027 do, is the same date in all.
using DateReadings = std::array<std::optional<std::chrono::sys_days>, 3>;

/// Takes 04/01/2027, 4.1.27, 20270104, "Mon, 4th January 2027", 04JAN2027 and their like. A time of day
/// behind the date is passed over.
[[nodiscard]] DateReadings date_readings(std::string_view text);

/// A date that shows its order.
[[nodiscard]] std::optional<std::chrono::sys_days> parse_date(std::string_view text);

}  // namespace milkrun::planner
