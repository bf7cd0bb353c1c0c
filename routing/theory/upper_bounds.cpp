#include <algorithm>
#include <cmath>
#include <numbers>

#include "milkrun/routing/theory/regional.hpp"
#include "milkrun/routing/theory/rings.hpp"

namespace milkrun::routing {
namespace {

/// Formula (13): a bound on Ω(m), the length that the ring's tours add to twice their mean radii.
/// β has 3π more than printed, for the term 1.5 Π of Lemma 4 that (13) drops.
double detour_bound(const Ring& ring) {
    using std::numbers::pi;
    const double shrink = 1 - 1 / static_cast<double>(ring.region_size);
    const double alpha = shrink * (std::sqrt(2 * pi) + 6 * pi + 3);
    const double beta = shrink * (1.5 * (10 * pi + 2) + 3 * pi);
    return ring.outer_radius * (alpha * std::sqrt(ring.points) + beta);
}

/// δ_m, from a secant that ends at `length`. Concavity puts it at or above the right derivative.
double slope_at(const CostFunction& cost, double length, Points points) {
    if (length <= 0) return infinity;
    constexpr double secant_share = 1e-4;
    const double step = length * secant_share;
    return (cost(length, points) - cost(length - step, points)) / step;
}

}  // namespace

UpperBounds upper_bounds(const Distances& distances, const RadialPoints& points, const Partition& partition,
                         const CostFunction& cost) {
    // The azimuthal plane keeps radii and only stretches other distances, so the globe is covered too.
    if (!distances.metric())
        throw std::invalid_argument("the upper bounds need Euclidean or great-circle distances");
    UpperBounds bounds{0, 0};
    for (const Ring& ring : rings_of(distances.plane(), points, partition, true)) {
        const Points size = ring.region_size;
        double radial = 0;
        double least_radius = infinity;
        for (const Route& region : cut_ring(ring, {.sectors = {Sectors::Rule::paper}})) {
            double radius = 0;
            for (const Stop& stop : region.stops) {
                radius += distances(depot, stop.site) * double(stop.points) / double(size);
            }
            radial += cost(2 * radius, size);
            least_radius = std::min(least_radius, radius);
        }
        const double detour = detour_bound(ring);
        const auto regions = static_cast<double>(ring.regions());
        // f(0, m) is at most the paper's limit f_m^0, so the bound stays true if f jumps at 0.
        bounds.theorem1 += radial + regions * (cost(detour / regions, size) - cost(0, size));
        const double nearest = points.radius(0) > 0 ? points.radius(0) : least_radius;
        const double detour_cost = detour > 0 ? slope_at(cost, nearest, size) * detour : 0;
        bounds.theorem2 += radial + detour_cost;
    }
    return bounds;
}

}  // namespace milkrun::routing
