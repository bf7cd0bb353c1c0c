#pragma once

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// A rounded capacity inequality: walks must enter a set of sites as often as its load needs trips.
struct CapacityCut {
    std::vector<bool> inside;  ///< By site.
    double entries = 0;        ///< The fewest.

    [[nodiscard]] int entries_of(const Walk& walk) const;
};

struct UsedWalk {
    const Walk* walk;
    double times;
};

/// Up to `most` cuts that the fractional solution violates, found by growing a set greedily from each site
/// (after Lysgaard, Letchford and Eglese, 2004).
[[nodiscard]] std::vector<CapacityCut> separate_cuts(const WalkModel& model,
                                                     const std::vector<UsedWalk>& solution, std::size_t most);

}  // namespace milkrun::routing
