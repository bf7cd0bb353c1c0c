#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/days/model/problem.hpp"

/// For problems with corridors.
namespace milkrun::routing::days {

/// By node, the running total of each site for each day.
[[nodiscard]] std::vector<std::vector<double>> running_totals(const Problem& problem,
                                                              const Timetable& timetable);

/// Sets each site's own cost from its corridor. That of a site outside its corridor is infinite.
void set_own_costs(const Problem& problem, Timetable& timetable);

/// The same trips with the cheapest quantities, by linear programming. It is a minimum-cost flow, so whole
/// figures give whole quantities. Stops that get nothing are left out. None if the solver is stopped or
/// fails.
[[nodiscard]] std::optional<Timetable> with_best_quantities(const Problem& problem, Timetable timetable,
                                                            const Control& control);

}  // namespace milkrun::routing::days
