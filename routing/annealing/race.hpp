#pragma once

#include <algorithm>
#include <vector>

#include "milkrun/routing/annealing/cooling.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::routing {

/// How chains of annealing race, whatever they anneal.
///
/// The effort is cut into epochs, over which the temperature falls. With few steps for each site, one chain
/// is refined at a low temperature. With many, several anneal from a high one, and the worse half drops out
/// twice on the way. Nothing here depends on the number of threads.
class Race {
public:
    struct Effort {
        std::int64_t steps = 0;     ///< Over all chains and epochs.
        double steps_per_site = 0;  ///< Of those that there will be time for.
        bool warm = false;          ///< The start is good already.
        bool large = false;         ///< Too large to meet its best state by luck.
    };

    Race(const Effort& effort, const RaceTuning& tuning);

    [[nodiscard]] int epochs() const { return epochs_; }
    [[nodiscard]] int chains_in(int epoch) const;
    /// For all tasks of the epoch together, from now on.
    [[nodiscard]] Cooling cooling_in(int epoch, const Control& control) const;

private:
    [[nodiscard]] double temperature_before(int epoch) const;

    RaceTuning tuning_;
    std::int64_t steps_;
    int epochs_;
    int chains_;
    double hot_;
    double cold_;
};

/// What task number `task` of `tasks` gets of an epoch's cooling, if it starts now. Threads take tasks in
/// turn.
[[nodiscard]] Cooling share_of(const Cooling& cooling, std::size_t task, std::size_t tasks, int threads);

/// Orders the chains by rising `cost`.
template <typename Chain>
void rank_chains(std::vector<Chain>& chains) {
    std::stable_sort(chains.begin(), chains.end(),
                     [](const Chain& a, const Chain& b) { return a.cost < b.cost; });
}

/// Keeps the first `survivors` of the ranked chains, and makes up `count` with copies of them.
template <typename Chain>
void cull_chains(std::vector<Chain>& chains, std::size_t survivors, std::size_t count) {
    chains.resize(std::min(survivors, chains.size()));
    for (std::size_t copied = 0; chains.size() < count; ++copied) chains.push_back(chains[copied]);
}

}  // namespace milkrun::routing
