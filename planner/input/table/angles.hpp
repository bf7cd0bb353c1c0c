#pragma once

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/input/time/reading.hpp"
#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::planner {

/// Degrees north or east, for Range::latitude or Range::longitude: -79.8365, "79,8365 W", "W 79 50.19" or
/// 79°50'11.4"W.
[[nodiscard]] Reading<double> parse_angle(std::string_view text, Range axis);

/// A position in one cell. On the globe it is "lat, lon", in either order if letters show it, or WKT. On a
/// plane it is "x, y".
[[nodiscard]] Reading<routing::Position> parse_position(std::string_view cell, bool on_globe);

}  // namespace milkrun::planner
