#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

inline constexpr int max_exact_sites = 16;

struct ExactResult {
    bool finished = false;         ///< False if the problem is too large, or time ran out.
    std::optional<Routes> routes;  ///< None from a finished run proves that there is no lawful plan.
};

/// The optimum over all plans that split no site, by dynamic programming over subsets of the sites.
[[nodiscard]] ExactResult solve_exactly(const Problem& problem, const Control& control);

}  // namespace milkrun::routing
