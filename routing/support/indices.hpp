#pragma once

#include <algorithm>
#include <vector>

namespace milkrun::routing {

/// For short lists, where a search is cheaper than a set.
inline void add_once(std::vector<int>& indices, int index) {
    if (std::find(indices.begin(), indices.end(), index) == indices.end()) indices.push_back(index);
}

}  // namespace milkrun::routing
