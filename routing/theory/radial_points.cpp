#include "milkrun/routing/theory/radial_points.hpp"

#include <algorithm>
#include <stdexcept>

#include "milkrun/routing/support/sorting.hpp"

namespace milkrun::routing {

RadialPoints::RadialPoints(std::span<const double> radii, std::span<const Points> points) {
    if (radii.size() != points.size())
        throw std::invalid_argument("radii and points must cover the same nodes");
    std::vector<std::pair<double, int>> sites;
    sites.reserve(radii.size());
    for (int site = 1; site < std::ssize(radii); ++site) {
        if (points[site] > 0) sites.emplace_back(radii[site], site);
    }
    sort_by_pair(sites, std::identity());
    runs_.reserve(sites.size());
    radius_sums_.reserve(sites.size());
    long double sum = 0;
    for (const auto& [radius, site] : sites) {
        runs_.push_back({site, radius, size(), size() + points[site]});
        radius_sums_.push_back(sum);
        sum += static_cast<long double>(radius) * static_cast<long double>(points[site]);
    }
}

std::size_t RadialPoints::run_of(Points point) const {
    return std::partition_point(runs_.begin(), runs_.end(),
                                [&](const Run& run) { return run.end <= point; }) -
           runs_.begin();
}

double RadialPoints::mean_radius(Points begin, Points end) const {
    const std::size_t first = run_of(begin);
    const std::size_t last = run_of(end - 1);
    if (first == last) return runs_[first].radius;
    const auto wide = [](Points count) { return static_cast<long double>(count); };
    const long double sum = radius_sums_[last] - radius_sums_[first + 1] +
                            wide(runs_[first].end - begin) * runs_[first].radius +
                            wide(end - runs_[last].begin) * runs_[last].radius;
    return static_cast<double>(sum / wide(end - begin));
}

}  // namespace milkrun::routing
