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

struct FrequencyRange {
    double lowest = 0;
    double highest = infinity;

    /// Around those at which nearly all of the cost arises.
    [[nodiscard]] static FrequencyRange around(std::vector<Running> runnings);
    [[nodiscard]] bool has(double frequency) const { return frequency >= lowest && frequency <= highest; }
};

/// Batches that cover every line and frequency, the largest first. Corners are at most `step` apart, as a
/// share, and further outside the range.
[[nodiscard]] Batches batches_of(const WalkModel& model, double step, FrequencyRange range = {});
/// The same without the corners outside the range.
[[nodiscard]] Batches batches_within(const WalkModel& model, double step, FrequencyRange range);

/// The work of labelling all batches, with each site reached by so many legs.
[[nodiscard]] double labelling_work(const WalkModel& model, const Batches& batches, int legs);
/// The work of an exact pricing: labelling with all legs, and joining the halves of walks.
[[nodiscard]] double exact_work(const WalkModel& model, const Batches& batches);

}  // namespace milkrun::routing
