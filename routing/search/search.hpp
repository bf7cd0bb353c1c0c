#pragma once

#include <cstdint>

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

struct SearchOptions {
    std::uint64_t seed = 1;
    /// Over all workers; a step is the work of a typical ruin and recreate. None means a number that suits
    /// the problem's size, or the time there is if there is a deadline.
    std::optional<std::int64_t> steps;
    /// The starts are good plans for a problem much like this one: refine them, with fewer steps.
    bool warm = false;
};

/// The route search. The starts and some savings plans race as chains of annealing, each cut into areas that
/// anneal side by side. Before the last epoch, set partitioning picks among the routes seen.
///
/// The result is never dearer than any of the feasible `starts`, of which there must be at least one. Without
/// a deadline, it does not depend on the number of threads.
[[nodiscard]] Routes search(const Problem& problem, std::vector<Routes> starts, const SearchOptions& options,
                            const Control& control);

/// The steps of a search that is given neither steps nor time.
[[nodiscard]] std::int64_t usual_steps(const Problem& problem);

}  // namespace milkrun::routing
