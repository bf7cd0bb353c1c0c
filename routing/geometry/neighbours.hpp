#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "milkrun/routing/geometry/distances.hpp"

namespace milkrun::routing {

/// Each node's nearest others, nearest first. The depot may be among them.
///
/// Moves that look only this far take time that does not grow with the problem (Toth and Vigo, 2003).
class Neighbours {
public:
    Neighbours(const Distances& distances, int most)
        : count_(std::min(most, distances.size() - 1)), lists_(distances.nearest(count_)) {}

    [[nodiscard]] std::span<const int> of(int node) const {
        return std::span(lists_).subspan(static_cast<std::size_t>(node) * count_, count_);
    }

private:
    int count_;
    std::vector<int> lists_;
};

}  // namespace milkrun::routing
