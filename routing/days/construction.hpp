#pragma once

#include "milkrun/routing/days/model/roads.hpp"

namespace milkrun::routing::days {

/// Sites that could share trips in this order, and the sets of days on which they might.
struct FixedRoute {
    std::vector<int> sites;
    int type = 0;
    std::vector<DaySet> patterns;
};

/// Lays each route on the pattern that most of its sites can take and that levels the days best, and its
/// trips on trucks. Sites that cannot take it are left out. The trips may break rules, and the number of
/// trucks is free.
[[nodiscard]] Timetable lay_out(const Problem& problem, const Roads& roads,
                                const std::vector<FixedRoute>& routes);

/// Takes sites off the trips and trucks that break a rule, and then serves every site that is left out. It
/// takes on trucks as it needs them, beyond any limit, so the result is feasible if each site can be served
/// by itself. None if some site cannot be served even at a penalty.
[[nodiscard]] std::optional<Timetable> complete(const Problem& problem, const Roads& roads,
                                                const Timetable& partial);

/// Lets each site in turn choose again, where that breaks no rule, takes no more trucks than there are, and
/// costs less. The timetable must be feasible.
[[nodiscard]] Timetable reconsider(const Problem& problem, const Roads& roads, const Timetable& timetable);

}  // namespace milkrun::routing::days
