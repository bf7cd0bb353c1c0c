#include "milkrun/routing/model/depots.hpp"

namespace milkrun::routing {

Depots::Base Depots::best(int first, int last, int tie) const {
    if (!several()) return {0, 0};
    if (tie == no_depot) return {};
    const auto base_at = [&](int from) {
        return Base{from, further(from, first).out + further(from, last).back};
    };
    if (tie != any_depot) return base_at(tie);
    Base nearest;
    for (int from = 0; from < count_; ++from) {
        const Base base = base_at(from);
        if (base.further < nearest.further) nearest = base;
    }
    return nearest;
}

Depots Depots::subset(std::span<const int> nodes) const {
    if (!several()) return {};
    Depots part(count_, static_cast<int>(nodes.size()));
    for (int node = 0; node < std::ssize(nodes); ++node) {
        for (int from = 0; from < count_; ++from) part.further(from, node) = further(from, nodes[node]);
    }
    return part;
}

Distances Depots::seen_from(int from, const Distances& distances) const {
    if (!several()) return distances;
    std::vector<Distances::DepotLegs> legs;
    for (int node = 0; node < distances.size(); ++node)
        legs.push_back({distances(depot, node) + further(from, node).out,
                        distances(node, depot) + further(from, node).back});
    return distances.with_depot_legs(std::move(legs));
}

}  // namespace milkrun::routing
