#pragma once

#include "milkrun/routing/days/moves/inserter.hpp"

namespace milkrun::routing::days {

/// Moves the work off the lightest trucks beyond `trucks`, at any penalty. Trips stay whole where another
/// truck can take them. Returns whether every site is still served.
bool fit_fleet(WorkingTimetable& timetable, const Fleet& trucks, Inserter& inserter);

}  // namespace milkrun::routing::days
