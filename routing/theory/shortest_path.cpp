#include "milkrun/routing/theory/shortest_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/routing/theory/partition.hpp"

namespace milkrun::routing {
namespace {

constexpr int none = -1;

/// The lower convex hull of (cut, value) over a window that slides outwards. Under a concave set
/// cost, a cut above the hull is never the best start. The window spans the end of one block of
/// `width` points and the start of the next, so hulls of block suffixes and prefixes cover it.
class WindowHull {
public:
    WindowHull(const std::vector<Points>& cuts, const std::vector<double>& values, Points width)
        : cuts_(cuts), values_(values), width_(width), link_(cuts.size(), none) {}

    /// Visits the hull's cuts in [first, to). Must be called for each `to` in turn, from 1.
    template <typename Visit>
    void visit(int first, int to, Visit each) {
        attach(to - 1, to - 1 > block_ ? to - 2 : none);
        if (cuts_[to] / width_ != cuts_[block_] / width_) {
            for (int cut = to - 1; cut >= block_; --cut) attach(cut, cut + 1 < to ? cut + 1 : none);
            block_ = to;
        }
        for (int cut = first < block_ ? first : none; cut != none; cut = link_[cut]) each(cut);
        for (int cut = to > block_ ? to - 1 : none; cut != none; cut = link_[cut]) each(cut);
    }

private:
    [[nodiscard]] double rise(int from, int to) const {
        return (values_[to] - values_[from]) / static_cast<double>(std::abs(cuts_[to] - cuts_[from]));
    }

    /// Puts a cut at the end of the hull that ends at `next`.
    void attach(int cut, int next) {
        while (next != none && link_[next] != none && rise(cut, next) >= rise(cut, link_[next]))
            next = link_[next];
        link_[cut] = next;
    }

    const std::vector<Points>& cuts_;
    const std::vector<double>& values_;
    Points width_;
    std::vector<int> link_;
    int block_ = 0;  ///< The first cut of the current block.
};

void require_work(double evaluations) {
    if (evaluations > max_partition_evaluations) {
        throw Intractable(
            fmt::format("the shortest path would price more than {} sets", max_partition_evaluations));
    }
}

}  // namespace

std::vector<Points> shortest_path(const std::vector<Points>& cuts, const Vehicles& vehicles, bool concave,
                                  const SetCost& cost) {
    // Listed vehicles each make a layer that builds on the one before. Unlisted ones make a single
    // layer that builds on itself.
    const bool layered = !vehicles.listed.empty();
    const std::vector<Points> capacities = layered ? vehicles.listed : std::vector{vehicles.capacity};
    const int size = static_cast<int>(cuts.size());
    if (!concave) require_work(double(size) * double(capacities.size()) * double(capacities.back()) / 2);

    std::vector<double> values(size, infinity);
    values[0] = 0;
    std::vector<std::vector<int>> starts;  // By layer and cut. None: the vehicle is unused.
    double evaluations = 0;
    for (const Points capacity : capacities) {
        const std::vector<double> previous = layered ? values : std::vector<double>{};
        const std::vector<double>& before = layered ? previous : values;
        if (vehicles.all_used) values.assign(size, infinity);
        std::vector<int>& start = starts.emplace_back(size, none);
        WindowHull hull(cuts, before, capacity);
        for (int to = 1, first = 0; to < size; ++to) {
            while (cuts[to] - cuts[first] > capacity) ++first;
            const auto try_from = [&](int from) {
                if (before[from] == infinity) return;
                ++evaluations;
                const double value = before[from] + cost(from, to);
                if (value < values[to]) {
                    values[to] = value;
                    start[to] = from;
                }
            };
            if (concave) {
                hull.visit(first, to, try_from);
            } else {
                for (int from = first; from < to; ++from) try_from(from);
            }
            require_work(evaluations);
        }
    }
    if (values.back() == infinity) throw std::invalid_argument("no partition has a finite cost");

    std::vector<Points> sizes;
    for (int to = size - 1; to > 0;) {
        const int from = starts.back()[to];
        if (layered) starts.pop_back();
        if (from == none) continue;
        sizes.push_back(cuts[to] - cuts[from]);
        to = from;
    }
    std::reverse(sizes.begin(), sizes.end());
    return sizes;
}

}  // namespace milkrun::routing
