#pragma once

#include "milkrun/routing/theory/regional.hpp"

namespace milkrun::routing {

/// The paper's X^(m): the points that a partition puts in sets of m points.
struct Ring {
    /// A site's points in the ring.
    struct Piece {
        Stop stop;
        double radius = 0;
        double angle = 0;  ///< From the widest empty wedge, so that no sector spans it.
    };
    Points region_size = 0;     ///< m
    Points points = 0;          ///< n_m
    double outer_radius = 0;    ///< R_m
    std::vector<Piece> pieces;  ///< By angle.

    [[nodiscard]] Points regions() const { return (points - 1) / region_size + 1; }
};

/// The rings by rising m. Without `split_sites`, a site joins the ring of its middle point.
[[nodiscard]] std::vector<Ring> rings_of(const std::vector<Position>& plane, const RadialPoints& points,
                                         const Partition& partition, bool split_sites);

/// MCRP steps 1 and 2: the number of points in each sector.
[[nodiscard]] std::vector<Points> paper_sector_sizes(Points ring_points, Points region_size);

/// A ring's regions, their stops not yet in visiting order. Rule::ladder counts as Rule::paper.
[[nodiscard]] Routes cut_ring(const Ring& ring, const RegionalOptions& options);

}  // namespace milkrun::routing
