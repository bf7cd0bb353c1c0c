#pragma once

#include "milkrun/routing/certificate/pricing/batches.hpp"

namespace milkrun::routing {

/// What is known of the pricing to come.
struct Outlook {
    /// Before the first stage.
    [[nodiscard]] static Outlook from_plan(const Problem& problem, const Routes& plan);

    FrequencyRange used;
    /// The work that memories add to a rough pricing, as a multiple of that without them.
    double memory_ratio = 0;
};

/// The grids of loads on which a problem can be bounded, and what they take.
class Grids {
public:
    explicit Grids(const Problem& problem);

    /// Whether a stage of this much work can pay for an exact pricing on any.
    [[nodiscard]] bool affords(double work) const;
    /// The one on which such a stage should lose least: a coarse one by rounding, and a fine one by having
    /// fewer rounds and frequencies. Null if it affords none. The model has no costs yet.
    [[nodiscard]] const WalkModel* best(double work, const Routes& plan, const Outlook& outlook) const;
    [[nodiscard]] bool is_finest(const WalkModel* model) const { return model == &grids_.front().model; }

private:
    struct Grid {
        WalkModel model;
        double least_stage_work = 0;
    };

    const Problem& problem_;
    std::vector<Grid> grids_;  ///< The finest first.
};

/// An estimate of the share of a plan's cost that a grid rounds away: by the calls at sites of less than a
/// unit that it spares, and by the spare room.
[[nodiscard]] double rounding_loss(const Problem& problem, const WalkModel& model, const Routes& plan);

/// The exact pricing of a stage: as fine as its work allows, above all at the frequencies in use.
struct ExactPricing {
    ExactPricing(const WalkModel& model, double stage_work, const Outlook& outlook);

    double step = 0;
    Batches batches;
    double work = 0;  ///< An estimate.
};

}  // namespace milkrun::routing
