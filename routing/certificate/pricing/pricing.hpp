#pragma once

#include <array>

#include "milkrun/routing/certificate/pricing/walks.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// What the master's duals pay a walk. Its reduced cost is its cost less these.
struct Prices {
    std::vector<double> per_visit;  ///< By site.
    std::vector<double> per_unit;   ///< By site.
    std::vector<double> per_walk;   ///< By vehicle type.
    std::vector<float> per_leg;     ///< From the cuts, row by row. Empty if there are none.
    std::vector<double> from_cuts;  ///< By site: what the cuts pay a trip to it alone.
    double total = 0;               ///< The duals times what their rows demand.
    double gross = 0;               ///< The same without signs: the size of the figures that pricing adds up.

    [[nodiscard]] double reduced_cost(const Walk& walk) const;
};

/// Frequencies that are priced side by side, in the lanes of one vector.
///
/// At a fixed frequency a walk's cost is linear. Over a range, 1/u is replaced by a polygon below it,
/// so that the least cost lies at a corner or where the load just fills the vehicle. There, the least
/// reduced cost is concave in u, and so lies above the chord between the two corners beside it.
struct Band {
    static constexpr int lanes = 16;
    CostShape::Line line;
    int used = 0;
    bool continuous = false;                ///< Whether the frequencies between the lanes are allowed too.
    std::array<double, lanes> frequency{};  ///< Rising.
    std::array<double, lanes> interval{};   ///< The polygon's value for 1 / frequency.
    int capacity = 0;                       ///< In units, at the highest frequency.
};

/// Bands that cover every line and frequency, the largest first. Corners are at most `step` apart, as a
/// share.
[[nodiscard]] std::vector<Band> bands_of(const WalkModel& model, double step);

struct Priced {
    std::vector<Walk> walks;  ///< Some with negative reduced cost, the best first.
    /// By load and then by place among the sites: reduced costs such that every walk that ends there costs
    /// at least that of its own load or a lighter one. Empty if it was not asked for, or if time ran out.
    std::vector<float> least;
};

/// Memory for one pricing at a time. It is large, and far quicker to use again than to get anew.
struct Scratch {
    /// The two cheapest ways to a state that come from different stops. With both, a walk need never
    /// turn straight back.
    struct alignas(64) State {
        std::array<float, Band::lanes> best;
        std::array<float, Band::lanes> second;
        std::array<int, Band::lanes> best_from;
    };
    std::vector<State> states;
};

/// Prices all walks over `sites` in one band, by dynamic programming over load and last stop.
[[nodiscard]] Priced price_walks(const WalkModel& model, const Prices& prices, const Band& band,
                                 const std::vector<int>& sites, std::size_t most_walks, bool with_bounds,
                                 Scratch& scratch, const Control& control);

}  // namespace milkrun::routing
