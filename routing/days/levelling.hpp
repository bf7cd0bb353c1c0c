#pragma once

#include "milkrun/routing/days/model/roads.hpp"

namespace milkrun::routing::days {

/// A feasible timetable that costs no more, with work that is more even over the days and the trucks.
///
/// Trips that share sites form a group, which can move round a repeating cycle only as a whole. Groups move
/// to lighter days wherever their sites allow that at no cost. Then trips move off the trucks that only the
/// busiest days need, and from the longer workdays to the shorter.
[[nodiscard]] Timetable level(const Problem& problem, const Roads& roads, const Timetable& timetable);

}  // namespace milkrun::routing::days
