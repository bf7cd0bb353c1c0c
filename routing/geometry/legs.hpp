#pragma once

#include <span>
#include <vector>

#include "milkrun/routing/geometry/neighbours.hpp"

namespace milkrun::routing {

/// Distances and nearest neighbours for inner loops. Up to `max_table_nodes` the distances come
/// from a table; beyond, they are computed. Single precision halves the table, and is good to
/// 6e-8, which limits allow for.
class Legs {
public:
    Legs(const Distances& distances, int neighbours, int max_table_nodes)
        : distances_(distances),
          size_(distances.size()),
          symmetric_(distances.symmetric()),
          table_(size_ <= max_table_nodes ? distances.table() : std::vector<float>{}),
          neighbours_(distances, neighbours) {}

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] bool symmetric() const { return symmetric_; }

    [[nodiscard]] float operator()(int from, int to) const {
        if (table_.empty()) [[unlikely]] {
            return static_cast<float>(distances_(from, to));
        }
        return table_[static_cast<std::size_t>(from) * size_ + to];
    }

    /// The table's row of distances from a node, or null if there is no table.
    [[nodiscard]] const float* row(int from) const {
        return table_.empty() ? nullptr : &table_[static_cast<std::size_t>(from) * size_];
    }

    [[nodiscard]] std::span<const int> near(int node) const { return neighbours_.of(node); }

private:
    Distances distances_;
    int size_;
    bool symmetric_;
    std::vector<float> table_;
    Neighbours neighbours_;
};

}  // namespace milkrun::routing
