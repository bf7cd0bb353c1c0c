#pragma once

#include <array>

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// Frequencies that are priced side by side, in the lanes of one vector.
///
/// At a fixed frequency a walk's cost is linear. Over a range, 1/u is replaced by a polygon below it,
/// so that the least cost lies at a corner or where the load just fills the vehicle. There, the least
/// reduced cost is concave in u, and so lies above the chord between the two corners beside it.
struct Batch {
    static constexpr int lanes = 16;
    int line = 0;  ///< Index into CostShape::lines.
    int used = 0;
    bool continuous = false;                ///< Whether the frequencies between the lanes are allowed too.
    std::array<double, lanes> frequency{};  ///< Rising.
    std::array<double, lanes> interval{};   ///< The polygon's value for 1 / frequency.
    int capacity = 0;                       ///< In units, at the highest frequency.
};

using Batches = std::vector<Batch>;

/// Batches that cover every line and frequency, the largest first. Corners are at most `step` apart, as a
/// share.
[[nodiscard]] Batches batches_of(const WalkModel& model, double step);

/// The work of pricing all batches, with each site reached from `cell_size` others.
[[nodiscard]] double pricing_work(const WalkModel& model, const Batches& batches, int cell_size);

/// A walk model with its batches for exact pricing, as fine as the limit on work allows.
struct PricingGrid {
    explicit PricingGrid(WalkModel walks);

    WalkModel model;
    Batches batches;
    double exact_work = 0;  ///< Of one exact pricing.
};

}  // namespace milkrun::routing
