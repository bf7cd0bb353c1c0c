#pragma once

#include <string_view>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/time/reading.hpp"
#include "milkrun/planner/support/clock.hpp"

namespace milkrun::planner {

/// Hours from midnight, 0 to 24: 7.5, "7,5", "07:30", "7:30:00", "7h30", "0730", "2:30 PM" or "noon".
[[nodiscard]] Reading<double> parse_time(std::string_view text);

/// Hours: 0.25, "0,25", "0:15", "15 min", "1h30" or "1 h 30 min". A bare number is in units of
/// which `per_hour` make an hour.
[[nodiscard]] Reading<double> parse_duration(std::string_view text, double per_hour = 1);

/// How many of the unit, such as "min", make an hour. None if the word is no unit of a duration.
[[nodiscard]] std::optional<double> units_in_an_hour(std::string_view word);

/// The hour of closing, for which midnight is the end of the day.
[[nodiscard]] double closing_hour(double time);

/// What is wrong with the hours, and what would do; empty if nothing is.
[[nodiscard]] std::string fault_in(const inventory::OpeningHours& hours);

/// For a number such as 7.30, which is decimal hours but looks like hours and minutes: a warning, worded
/// to follow the text in quotes. Otherwise empty.
[[nodiscard]] std::string doubt_about_time(std::string_view text);

}  // namespace milkrun::planner
