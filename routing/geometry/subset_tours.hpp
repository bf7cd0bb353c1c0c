#pragma once

#include <vector>

#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::routing {

/// The shortest round trip through every subset of a few sites (Held and Karp). Bit s - 1 of a
/// subset stands for site s. Time and memory double with each site.
class SubsetTours {
public:
    explicit SubsetTours(const Distances& distances);

    /// Infinite where the roads allow no round trip.
    [[nodiscard]] double length(unsigned subset) const;
    /// The sites in visiting order. Needs a finite length.
    [[nodiscard]] std::vector<int> order(unsigned subset) const;

private:
    struct Approach {
        double length = infinity;
        int last = depot;
    };
    /// The shortest path from the depot through all of `subset` to the node `to`.
    [[nodiscard]] Approach approach(unsigned subset, int to) const;

    std::size_t nodes_;
    std::vector<double> legs_;
    std::vector<double> paths_;  ///< approach(subset, to).length, by subset and then node.
};

}  // namespace milkrun::routing
