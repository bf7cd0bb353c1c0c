#pragma once

#include <span>
#include <utility>
#include <vector>

namespace milkrun::routing {

/// For each point of `xyz` (three numbers a point) its `count` nearest others, nearest first.
[[nodiscard]] std::vector<int> nearest_by_tree(std::span<const double> xyz, int count);

/// The same for any measure `apart(a, b)`, by comparing all pairs.
template <typename Apart>
[[nodiscard]] std::vector<int> nearest_by_scan(int size, int count, Apart apart) {
    std::vector<int> lists;
    if (count == 0) return lists;
    lists.reserve(static_cast<std::size_t>(size) * count);
    std::vector<std::pair<double, int>> best(count);
    for (int node = 0; node < size; ++node) {
        int held = 0;
        for (int other = 0; other < size; ++other) {
            if (other == node) continue;
            const double gap = apart(node, other);
            if (held == count && gap >= best.back().first) continue;
            int slot = held < count ? held++ : count - 1;
            for (; slot > 0 && best[slot - 1].first > gap; --slot) best[slot] = best[slot - 1];
            best[slot] = {gap, other};
        }
        for (const auto& entry : best) lists.push_back(entry.second);
    }
    return lists;
}

}  // namespace milkrun::routing
