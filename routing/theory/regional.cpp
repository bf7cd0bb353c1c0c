#include "milkrun/routing/theory/regional.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "milkrun/routing/geometry/tour.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/theory/rings.hpp"

namespace milkrun::routing {
namespace {

/// A sample holds the regions of about this many sites.
constexpr std::size_t sampled_sites = 20'000;

/// The sector counts to try: the likeliest first, in case time runs out.
std::vector<Sectors> ladder(const std::vector<Ring>& rings, const RegionalOptions& options, bool sampled) {
    const bool has_sectors = options.scheme == Scheme::mcrp || options.scheme == Scheme::crp;
    if (!has_sectors || options.sectors.rule != Sectors::Rule::ladder) return {options.sectors};
    Points regions = 1;
    Points sites = 1;
    for (const Ring& ring : rings) {
        regions = std::max(regions, ring.regions());
        sites = std::max<Points>(sites, std::ssize(ring.pieces));
    }
    // Regions are about square at the root of their number; long thin ones pay where radius is dear.
    const auto factors = sampled ? std::vector{1.6, 0.8, 3.2, 0.4}
                                 : std::vector{1.5, 1.2, 2.0, 0.9, 2.7, 0.7, 3.6, 0.5, 5.0, 0.3, 8.0};
    std::vector<Sectors> rungs;
    for (const double factor : factors) {
        const Points count =
            std::clamp<Points>(std::llround(factor * std::sqrt(regions)), 1, std::min(regions, sites));
        if (std::none_of(rungs.begin(), rungs.end(),
                         [&](const Sectors& rung) { return rung.count == count; })) {
            rungs.push_back({Sectors::Rule::given, count});
        }
    }
    rungs.insert(rungs.begin() + 1, {Sectors::Rule::paper});
    return rungs;
}

Routes cut_rings(const std::vector<Ring>& rings, RegionalOptions options, Sectors sectors) {
    options.sectors = sectors;
    Routes regions;
    for (const Ring& ring : rings) {
        for (Route& region : cut_ring(ring, options)) regions.push_back(std::move(region));
    }
    return regions;
}

/// Estimates what the regions cost, from the tours of about one in `stride`, evenly spread by radius.
double estimate(const Distances& distances, const Routes& regions, std::size_t stride,
                const RoutesPrice& price, const Control& control) {
    std::vector<std::pair<double, std::size_t>> by_radius;
    for (std::size_t index = 0; index < regions.size(); ++index) {
        by_radius.emplace_back(distances(depot, regions[index].stops.front().site), index);
    }
    std::sort(by_radius.begin(), by_radius.end());
    const std::size_t count = (regions.size() + stride - 1) / stride;
    Routes sample;
    for (std::size_t pick = 0; pick < count; ++pick) {
        sample.push_back(regions[by_radius[(2 * pick + 1) * regions.size() / (2 * count)].second]);
    }
    order_stops(distances, sample, control);
    return price(sample, true) * double(regions.size()) / double(count);
}

}  // namespace

PricedRoutes regional_routes_priced_by(const Distances& distances, const RadialPoints& points,
                                       const Partition& partition, const RoutesPrice& price,
                                       const RegionalOptions& options, const Control& control) {
    const std::vector<Ring> rings = rings_of(distances.plane(), points, partition, options.split_sites);
    const bool sampled = points.runs().size() > max_full_ladder_sites;
    const std::vector<Sectors> rungs = ladder(rings, options, sampled);
    const auto finish = [&](PricedRoutes& plan, const Control& limits) {
        order_stops(distances, plan.routes, limits);
        plan.cost = price(plan.routes, false);
    };

    Control each = control;
    if (rungs.size() > 1) each.threads = 1;
    PricedRoutes best;
    std::size_t best_rung = rungs.size();
    std::mutex best_lock;
    parallel_for(rungs.size(), control.threads, [&](std::size_t rung) {
        if (rung > 0 && control.should_stop()) return;
        PricedRoutes plan{cut_rings(rings, options, rungs[rung])};
        if (!sampled) {
            finish(plan, each);
        } else if (rungs.size() > 1) {
            plan.cost =
                estimate(distances, plan.routes, 1 + points.runs().size() / sampled_sites, price, each);
        }
        const std::lock_guard guard(best_lock);
        if (std::pair(plan.cost, rung) > std::pair(best.cost, best_rung)) return;
        best = std::move(plan);
        best_rung = rung;
    });
    if (sampled) finish(best, control);
    return best;
}

PricedRoutes regional_routes(const Distances& distances, const RadialPoints& points,
                             const Partition& partition, const CostFunction& cost,
                             const RegionalOptions& options, const Control& control) {
    const auto price = [&](Routes& tours, bool /*sample*/) {
        double sum = 0;
        for (const Route& tour : tours) sum += cost(distances.length(tour.stops), tour.points());
        return sum;
    };
    return regional_routes_priced_by(distances, points, partition, price, options, control);
}

}  // namespace milkrun::routing
