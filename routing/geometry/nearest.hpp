#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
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
    // The measure's bits, then the node, so that they order as numbers.
    std::vector<std::uint64_t> best(count);
    // With this many nodes for each place, most lose at once. With fewer, a branch is slower than none.
    constexpr int crowd = 16;
    const bool crowded = size > crowd * count;
    for (int node = 0; node < size; ++node) {
        std::fill(best.begin(), best.end(), ~std::uint64_t{0});
        for (int other = 0; other < size; ++other) {
            const auto gap = std::bit_cast<std::uint32_t>(static_cast<float>(apart(node, other)));
            std::uint64_t key = std::uint64_t{gap} << 32U | static_cast<std::uint32_t>(other);
            if (other == node || (crowded && key > best.back())) continue;
            for (std::uint64_t& slot : best) {
                const std::uint64_t held = slot;
                slot = held < key ? held : key;
                key = held < key ? key : held;
            }
        }
        for (const std::uint64_t key : best)
            lists.push_back(static_cast<int>(static_cast<std::uint32_t>(key)));
    }
    return lists;
}

}  // namespace milkrun::routing
