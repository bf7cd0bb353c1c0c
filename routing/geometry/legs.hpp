#pragma once

#include <span>
#include <vector>

#include "milkrun/routing/geometry/neighbours.hpp"

namespace milkrun::routing {

/// Distances and nearest neighbours for inner loops. Up to `max_table_nodes` the distances come
/// from a table; beyond, they are computed.
template <typename Number>
class LegsIn {
public:
    LegsIn(const Distances& distances, int neighbours, int max_table_nodes)
        : distances_(distances),
          size_(distances.size()),
          symmetric_(distances.symmetric()),
          table_(size_ <= max_table_nodes ? table_of(distances) : std::vector<Number>{}),
          neighbours_(distances, neighbours) {}

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] bool symmetric() const { return symmetric_; }

    [[nodiscard]] Number operator()(int from, int to) const {
        if (table_.empty()) [[unlikely]] {
            return static_cast<Number>(distances_(from, to));
        }
        return table_[static_cast<std::size_t>(from) * size_ + to];
    }

    /// The table's row of distances from a node, or null if there is no table.
    [[nodiscard]] const Number* row(int from) const {
        return table_.empty() ? nullptr : &table_[static_cast<std::size_t>(from) * size_];
    }

    [[nodiscard]] std::span<const int> near(int node) const { return neighbours_.of(node); }

private:
    static std::vector<Number> table_of(const Distances& distances) {
        if constexpr (std::is_same_v<Number, float>) {
            return distances.table();
        } else {
            std::vector<Number> cells;
            for (int from = 0; from < distances.size(); ++from) {
                for (int to = 0; to < distances.size(); ++to) cells.push_back(distances(from, to));
            }
            return cells;
        }
    }

    Distances distances_;
    int size_;
    bool symmetric_;
    std::vector<Number> table_;
    Neighbours neighbours_;
};

/// Single precision halves the table, and is good to 6e-8, which limits allow for.
using Legs = LegsIn<float>;

}  // namespace milkrun::routing
