#pragma once

#include <optional>
#include <string_view>

namespace milkrun::planner {

inline constexpr double metres_in_a_kilometre = 1000;
inline constexpr double metres_in_a_mile = 1609.344;
inline constexpr double earth_radius_metres = 6'371'008.8;

/// The length of a unit such as "km" or "Miles". None if the word is no unit of distance.
[[nodiscard]] std::optional<double> metres_in(std::string_view unit);
/// "kilometres", for what `metres_in` gives.
[[nodiscard]] std::string_view distance_unit_name(double metres);

/// The length of a period such as "week" or "Monthly". A year has 365.25 days, and a month a twelfth of that.
[[nodiscard]] std::optional<double> days_in(std::string_view period);
/// "week", for what `days_in` gives.
[[nodiscard]] std::string_view period_name(double days);

}  // namespace milkrun::planner
