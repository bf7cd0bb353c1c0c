#pragma once

#include "milkrun/routing/certificate/pricing/labelling.hpp"

namespace milkrun::routing {

/// Prices batches in parallel, either roughly for new walks, or exactly for a bound as well.
class PricingRounds {
public:
    PricingRounds(const WalkModel& model, const Control& control);

    [[nodiscard]] std::vector<Walk> roughly(const Duals& duals, const Batches& batches, const Arcs& arcs);

    struct Exact {
        std::vector<Walk> walks;
        std::optional<double> bound;  ///< None if time ran out.
    };
    /// The batches must cover all frequencies.
    [[nodiscard]] Exact exactly(const Duals& duals, const Batches& batches);

private:
    struct Memory {
        LabelMemory outward;
        LabelMemory homeward;
    };

    /// Gathers the walks of a task for each batch.
    std::vector<Walk> run(const Batches& batches,
                          const std::function<std::vector<Walk>(const Batch&, Memory&)>& task);

    const WalkModel& model_;
    const Control& control_;
    std::vector<Memory> memories_;  ///< One for each thread.
};

}  // namespace milkrun::routing
