#pragma once

#include <string_view>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/time/reading.hpp"

namespace milkrun::planner {

/// From Monday, as a scenario's keys spell them.
inline constexpr std::array<std::string_view, inventory::days_in_a_week> weekday_keys{
    "mon", "tue", "wed", "thu", "fri", "sat", "sun"};

/// Days as people write them in English: "Mon-Fri", "Mo, We", "Tue & Thu", "MWF", "daily", "not Mon".
/// There is at least one. Text that could mean two things is a fault.
[[nodiscard]] Reading<inventory::Weekdays> parse_days(std::string_view text);

}  // namespace milkrun::planner
