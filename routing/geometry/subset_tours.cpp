#include "milkrun/routing/geometry/subset_tours.hpp"

#include <algorithm>
#include <bit>

namespace milkrun::routing {

SubsetTours::SubsetTours(const Distances& distances)
    : nodes_(distances.size()), paths_(nodes_ << (nodes_ - 1), infinity) {
    legs_.reserve(nodes_ * nodes_);
    for (int from = 0; from < distances.size(); ++from) {
        for (int to = 0; to < distances.size(); ++to) legs_.push_back(distances(from, to));
    }
    std::copy_n(legs_.begin(), nodes_, paths_.begin());
    for (unsigned subset = 1; subset < 1U << (nodes_ - 1); ++subset) {
        double* const row = &paths_[subset * nodes_];
        for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
            const std::size_t last = std::countr_zero(rest) + 1;
            const double before = paths_[(subset ^ (rest & -rest)) * nodes_ + last];
            for (std::size_t to = 0; to < nodes_; ++to) {
                row[to] = std::min(row[to], before + legs_[last * nodes_ + to]);
            }
        }
    }
}

SubsetTours::Approach SubsetTours::approach(unsigned subset, int to) const {
    Approach best;
    for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
        const int last = std::countr_zero(rest) + 1;
        const double length = paths_[(subset ^ (rest & -rest)) * nodes_ + last] + legs_[last * nodes_ + to];
        if (length < best.length) best = {length, last};
    }
    return best;
}

double SubsetTours::length(unsigned subset) const {
    return paths_[subset * nodes_ + depot];
}

std::vector<int> SubsetTours::order(unsigned subset) const {
    std::vector<int> sites;
    int at = depot;
    while (subset != 0) {
        at = approach(subset, at).last;
        subset ^= 1U << (at - 1U);
        sites.push_back(at);
    }
    std::reverse(sites.begin(), sites.end());
    return sites;
}

}  // namespace milkrun::routing
