#pragma once

#include <span>
#include <vector>

#include "milkrun/routing/route.hpp"

namespace milkrun::routing {

/// The paper's set X: demand points numbered from 0 by rising distance from the depot, held as one
/// run for each site.
class RadialPoints {
public:
    struct Run {
        int site = 0;
        double radius = 0;
        Points begin = 0;  ///< The number of its first point.
        Points end = 0;    ///< One past its last.

        [[nodiscard]] Points count() const { return end - begin; }
    };

    /// Both are indexed by node; the depot's entries are not read. Sites without points are left out.
    RadialPoints(std::span<const double> radii, std::span<const Points> points);

    /// N.
    [[nodiscard]] Points size() const { return runs_.empty() ? 0 : runs_.back().end; }
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
    [[nodiscard]] double radius(Points point) const { return runs_[run_of(point)].radius; }
    /// The mean radius of the points [begin, end).
    [[nodiscard]] double mean_radius(Points begin, Points end) const;

private:
    [[nodiscard]] std::size_t run_of(Points point) const;

    std::vector<Run> runs_;
    std::vector<long double> radius_sums_;  ///< Over all points before each run.
};

}  // namespace milkrun::routing
