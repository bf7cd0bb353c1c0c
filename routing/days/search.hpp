#pragma once

#include "milkrun/routing/days/annealer.hpp"
#include "milkrun/routing/search/search.hpp"

namespace milkrun::routing::days {

/// The day-by-day search. The starts race as chains of annealing, each with a number of trucks that it keeps.
///
/// A truck's cost falls away only once its last trip of every day has gone, which no single move can see. So
/// early in the race, the worst chain gives way to a copy of the leader with fewer trucks, or other ones.
///
/// Every start must serve all sites, but may break rules and use too many trucks. The result is never dearer
/// than a feasible start, and its cost is infinite if none was found. Without a deadline, it does not depend
/// on the number of threads.
[[nodiscard]] PricedTimetable search(const Problem& problem, const Roads& roads,
                                     const std::vector<Timetable>& starts, const SearchOptions& options,
                                     const Control& control);

/// The whole cost; infinite if it breaks a rule or uses too many trucks.
[[nodiscard]] double price(const Problem& problem, const Roads& roads, const Timetable& timetable);

/// The most that work on any day.
[[nodiscard]] Fleet trucks_of(const Problem& problem, const Timetable& timetable);

}  // namespace milkrun::routing::days
