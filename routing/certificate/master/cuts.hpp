#pragma once

#include "milkrun/routing/certificate/pricing/arcs.hpp"

namespace milkrun::routing {

/// A rounded capacity inequality: walks must enter a set of sites as often as its load needs trips.
struct CapacityCut {
    CapacityCut(const WalkModel& model, std::vector<int> sites);

    std::vector<int> members;
    std::vector<bool> inside;  ///< By site.
    double entries = 0;        ///< The fewest.
};

struct SeparatedCuts {
    std::vector<CapacityCut> cuts;
    double work = 0;
};

/// Some cuts that the flow violates, found by growing sets greedily from sites drawn by lot (after Lysgaard,
/// Letchford and Eglese, 2004).
[[nodiscard]] SeparatedCuts separate_cuts(const WalkModel& model, const Flow& flow, Random& random);

}  // namespace milkrun::routing
