#pragma once

#include "milkrun/routing/days/model/working_timetable.hpp"
#include "milkrun/routing/support/random.hpp"

/// Each of these names sites to take off the timetable, and changes nothing.
namespace milkrun::routing::days {

/// A site and some of its nearest neighbours.
void pick_neighbours(const WorkingTimetable& timetable, int centre, int most, Random& random,
                     std::vector<int>& sites);

/// The sites of a string of stops from each of a few trips that pass near `centre` on this day (after
/// Christiaens and Vanden Berghe, 2020).
void pick_strings(const WorkingTimetable& timetable, int centre, int day, double mean_removed, Random& random,
                  std::vector<int>& sites);

}  // namespace milkrun::routing::days
