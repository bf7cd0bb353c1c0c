#pragma once

#include "milkrun/routing/certificate/pricing/batches.hpp"

namespace milkrun::routing {

/// The grids of loads on which a problem can be bounded, and what they take.
class Grids {
public:
    explicit Grids(const Problem& problem);

    /// The finest that leaves a stage of this much work enough rounds, or else the coarsest. Null if the
    /// stage cannot pay for one exact pricing on any. The model has no costs yet.
    [[nodiscard]] const WalkModel* affordable(double work) const;
    [[nodiscard]] bool is_finest(const WalkModel* model) const { return model == &grids_.front().model; }

private:
    struct Grid {
        WalkModel model;
        double round_work = 0;
        double least_exact_work = 0;
    };

    std::vector<Grid> grids_;  ///< The finest first.
};

/// The batches for the exact pricing of a stage: as fine as its work allows, above all at the frequencies in
/// use.
[[nodiscard]] Batches exact_batches(const WalkModel& model, double stage_work, FrequencyRange used);

}  // namespace milkrun::routing
