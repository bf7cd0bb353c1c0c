#pragma once

#include "milkrun/routing/days/moves/inserter.hpp"

/// The moves that ruin and recreate cannot make, because they shift many stops at once. All stay within one
/// day. Each returns whether it changed the timetable; the caller then weighs the cost, and commits or
/// undoes.
namespace milkrun::routing::days {

/// Moves a trip to another truck of any type, or exchanges it with one of that truck's trips.
bool reassign_trip(WorkingTimetable& timetable, int trip, const Terms& terms, Random& random);

/// Makes a site adjacent to a neighbour, by reversing part of their trip (2-opt) or exchanging the tails of
/// their two (2-opt*).
bool reconnect(WorkingTimetable& timetable, int trip, int site, Random& random);

}  // namespace milkrun::routing::days
