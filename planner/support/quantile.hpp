#pragma once

#include <algorithm>
#include <vector>

namespace milkrun::planner {

/// A quantile of measure(item), from an even sample of the items. There must be at least one.
template <typename Item, typename Measure>
[[nodiscard]] double sampled_quantile(const std::vector<Item>& items, double share, Measure measure) {
    constexpr std::size_t max_samples = 2'003;
    std::vector<double> values;
    for (std::size_t at = 0; at < items.size(); at += 1 + items.size() / max_samples)
        values.push_back(measure(items[at]));
    const auto rank = values.begin() + static_cast<std::ptrdiff_t>(share * double(values.size() - 1));
    std::nth_element(values.begin(), rank, values.end());
    return *rank;
}

}  // namespace milkrun::planner
