#pragma once

#include "milkrun/routing/certificate/pricing/labelling.hpp"

namespace milkrun::routing {

/// Prices batches in parallel, either roughly for new walks, or exactly for a bound as well.
class PricingRounds {
public:
    PricingRounds(const WalkModel& model, const Control& control);

    struct Priced {
        std::vector<Walk> walks;
        double memory_work = 0;  ///< The work that memories added.
        double tracing_work = 0;
        double fullness = 0;  ///< The most labels of any batch, as a share of those that there is room for.
        std::optional<double> bound;  ///< From an exact pricing, unless time ran out.
    };

    [[nodiscard]] Priced roughly(const Duals& duals, const Batches& batches, const Arcs& arcs);
    /// The batches must cover all frequencies.
    [[nodiscard]] Priced exactly(const Duals& duals, const Batches& batches,
                                 const Neighbourhoods& neighbourhoods);

private:
    struct Room {
        LabelGroups outward;
        LabelGroups homeward;
    };

    /// Gathers the results of a task for each batch.
    Priced run(const Batches& batches, const std::function<Priced(const Batch&, Room&)>& task);
    [[nodiscard]] Priced result_of(const Labelling& outward) const;

    const WalkModel& model_;
    const Control& control_;
    std::size_t most_labels_;  ///< Of one labelling.
    std::vector<Room> rooms_;  ///< One for each thread.
};

}  // namespace milkrun::routing
