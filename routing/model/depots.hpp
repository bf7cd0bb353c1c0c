#pragma once

#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::routing {

/// A tie is the depot that something must be served from, or one of these.
inline constexpr int any_depot = -1;
inline constexpr int no_depot = -2;

/// The tie of what has both.
[[nodiscard]] constexpr int both_ties(int a, int b) {
    if (b == any_depot || a == b) return a;
    return a == any_depot ? b : no_depot;
}

/// Several depots, behind a problem that seems to have one.
///
/// Node 0 is as near to each site as the nearest depot that may serve it. So all lengths by node 0 are lower
/// bounds, and a route's real length is that plus how much further a depot is from its first and last sites.
/// A route needs no field for its depot: it takes the one that adds least, of those that its ties allow.
class Depots {
public:
    /// Only node 0 itself.
    Depots() = default;
    Depots(int count, int nodes) : count_(count), further_(std::size_t(nodes) * count) {}

    /// How much longer than node 0's the legs between a depot and a site are.
    struct Further {
        double out = 0;
        double back = 0;
    };

    struct Base {
        int depot = no_depot;
        double further = infinity;
    };

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] bool several() const { return count_ > 1; }
    /// These two need several.
    [[nodiscard]] const Further& further(int from, int site) const {
        return further_[std::size_t(site) * count_ + from];
    }
    [[nodiscard]] Further& further(int from, int site) { return further_[std::size_t(site) * count_ + from]; }

    /// For a route with these ends.
    [[nodiscard]] Base best(int first, int last, int tie) const;
    /// For `nodes`, renumbered in that order.
    [[nodiscard]] Depots subset(std::span<const int> nodes) const;
    /// The same distances, with one real depot as node 0.
    [[nodiscard]] Distances seen_from(int from, const Distances& distances) const;

private:
    int count_ = 1;
    std::vector<Further> further_;
};

}  // namespace milkrun::routing
