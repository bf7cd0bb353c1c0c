#pragma once

#include "milkrun/routing/search/annealer.hpp"

namespace milkrun::routing {

/// One stretch of annealing for several plans, each cut into areas, with all the areas in parallel.
class Epoch {
public:
    Epoch(const Problem& problem, const std::vector<Position>& plane, const Control& control)
        : problem_(problem), plane_(plane), control_(control) {}

    /// Shares out the cooling's steps and time. Leaves each plan where its annealing ended, and
    /// returns for each the best routes of all its areas.
    std::vector<Routes> run(std::vector<Routes>& plans, int areas, const Cooling& cooling, Random& random);

private:
    const Problem& problem_;
    const std::vector<Position>& plane_;
    const Control& control_;
    std::optional<Legs> whole_;  ///< Shared by all tasks that have the whole problem.
};

}  // namespace milkrun::routing
