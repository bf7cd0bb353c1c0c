#pragma once

#include "milkrun/routing/search/annealer.hpp"
#include "milkrun/routing/search/areas.hpp"

namespace milkrun::routing {

struct Annealed {
    Routes last;  ///< Where the annealing ended.
    Routes best;  ///< The best routes of each area, together.
};

/// Runs one stretch of annealing for several plans, each cut into areas, with all the areas in parallel.
/// Tasks and their seeds are fixed before any thread starts, so results repeat.
class EpochRunner {
public:
    EpochRunner(const Problem& problem, const std::vector<Position>& plane, const Control& control)
        : problem_(problem), plane_(plane), control_(control) {}

    /// Shares out the cooling's steps and time. Returns a result for each plan.
    std::vector<Annealed> run(const std::vector<Routes>& plans, int areas, const Cooling& cooling,
                              Random& random);

private:
    [[nodiscard]] Annealed anneal(const AreaMap& map, std::size_t index, const Cooling& cooling,
                                  std::uint64_t seed) const;

    const Problem& problem_;
    const std::vector<Position>& plane_;
    const Control& control_;
    std::optional<Legs> whole_;  ///< Shared by all tasks that have the whole problem.
};

}  // namespace milkrun::routing
