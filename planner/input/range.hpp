#pragma once

#include <string>

namespace milkrun::planner {

/// What a number stands for, and so which values it may take.
enum class Range { any, coordinate, latitude, longitude, not_negative, positive, visits };

/// What is wrong with the value, and what would do; empty if nothing is.
[[nodiscard]] std::string fault_in(double value, Range range);

}  // namespace milkrun::planner
