#pragma once

#include "milkrun/routing/certificate/pricing/batches.hpp"
#include "milkrun/routing/certificate/pricing/duals.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// The two cheapest ways to a state that come from different stops, in each lane. With both, a walk need
/// never turn straight back. Always best <= second.
struct alignas(64) Label {
    std::array<float, Batch::lanes> best;
    std::array<float, Batch::lanes> second;
    std::array<int, Batch::lanes> best_from;
};

/// Room for one pricing at a time. It is large, and far quicker to use again than to get anew.
using LabelMemory = std::vector<Label>;

struct PricingTask {
    const Batch& batch;
    const std::vector<int>& sites;  ///< To which the walks keep.
    std::size_t most_walks = 0;
    bool with_bounds = false;
};

struct Priced {
    std::vector<Walk> walks;  ///< Some with negative reduced cost, the best first.
    /// By load and then by place among the sites: reduced costs such that every walk that ends there costs
    /// at least that of its own load or a lighter one. Empty if it was not asked for, or if time ran out.
    std::vector<float> least;
};

/// Prices all walks of one batch, by dynamic programming over load and last stop: the q-routes without
/// two-cycles of Christofides, Mingozzi and Toth (1981). A state is not extended if a lighter one at the same
/// stop is as cheap in every lane.
[[nodiscard]] Priced price_walks(const WalkModel& model, const Duals& duals, const PricingTask& task,
                                 LabelMemory& memory, const Control& control);

}  // namespace milkrun::routing
