#pragma once

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// A rounded capacity inequality: walks must enter a set of sites as often as its load needs trips.
struct Cut {
    std::vector<bool> inside;  ///< By site.
    double entries = 0;
};

struct UsedWalk {
    const Walk* walk;
    double times;
};

/// Up to `most` cuts that the fractional solution breaks, found by growing a set greedily from each site.
[[nodiscard]] std::vector<Cut> find_cuts(const WalkModel& model, const std::vector<UsedWalk>& solution,
                                         std::size_t most);

}  // namespace milkrun::routing
