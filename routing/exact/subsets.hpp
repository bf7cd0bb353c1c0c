#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

struct ExactResult {
    bool finished = false;         ///< False if the problem is too large, or time ran out.
    std::optional<Routes> routes;  ///< None from a finished run proves that there is no feasible plan.
};

/// Whether the problem is small enough: up to 16 sites, and fewer if several limits on routes can bind.
[[nodiscard]] bool can_solve_exactly(const Problem& problem);

/// The optimum over all plans that split no site.
///
/// Every subset of the sites is priced as a route, on its shortest tour. Dynamic programming then serves each
/// set by one route through its lowest site and the best plan for the rest, for every allowance of routes
/// left. The work triples with each site.
[[nodiscard]] ExactResult solve_exactly(const Problem& problem, const Control& control);

}  // namespace milkrun::routing
