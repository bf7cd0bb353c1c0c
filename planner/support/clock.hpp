#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace milkrun::planner {

inline constexpr double minutes_in_an_hour = 60;
inline constexpr double seconds_in_an_hour = 3600;

/// "2027-01-04"; empty for none.
[[nodiscard]] std::string iso_date(std::optional<std::chrono::sys_days> date);
/// "07:30", to the nearest minute.
[[nodiscard]] std::string clock_time(double hour);

}  // namespace milkrun::planner
