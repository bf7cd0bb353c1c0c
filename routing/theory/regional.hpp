#pragma once

#include <optional>

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/geometry/distances.hpp"
#include "milkrun/routing/theory/partition.hpp"

namespace milkrun::routing {

/// The regional partitioning schemes of §3. Each cuts a ring X^(m) into regions of m points.
enum class Scheme {
    mcrp,  ///< Sectors of whole regions, then circular cuts.
    crp,   ///< Sectors of equal angle, circular cuts, and radial cuts of what is left at the centre.
    prp,   ///< Halving, by radial and circular cuts in turn.
    rpp,   ///< Halving, by vertical and horizontal cuts in turn.
};

/// How many sectors MCRP and CRP cut each ring into.
struct Sectors {
    enum class Rule {
        ladder,  ///< Try the paper's count and a ladder of others, and keep the cheapest.
        paper,
        given,
    };
    Rule rule = Rule::ladder;
    Points count = 0;  ///< For Rule::given. A ring never gets more sectors than regions.
};

struct RegionalOptions {
    Scheme scheme = Scheme::mcrp;
    Sectors sectors;
    /// If false, cuts fall between sites. Regions then hold at most m points, or a single site.
    bool split_sites = true;
};

struct PricedRoutes {
    Routes routes;
    double cost = infinity;
};

/// Beyond this many sites, the ladder's counts are compared on a sample of their regions.
inline constexpr std::size_t max_full_ladder_sites = 25'000;

/// Cuts each ring of the partition into regions and finds their tours. The cost is the paper's V^H.
[[nodiscard]] PricedRoutes regional_routes(const Distances& distances, const RadialPoints& points,
                                           const Partition& partition, const CostFunction& cost,
                                           const RegionalOptions& options = {}, const Control& control = {});

/// Prices tours under a cost that f(length, points) cannot express, and may amend them. Infinity
/// rejects them. With `sample` set, they are only some of a plan's routes.
using RoutesPrice = std::function<double(Routes& tours, bool sample)>;

/// As regional_routes. If every try is rejected, returns the first with an infinite cost.
[[nodiscard]] PricedRoutes regional_routes_priced_by(const Distances& distances, const RadialPoints& points,
                                                     const Partition& partition, const RoutesPrice& price,
                                                     const RegionalOptions& options, const Control& control);

/// Upper bounds on V^H, and so on the optimum, that need no tours.
struct UpperBounds {
    double theorem1 = infinity;
    double theorem2 = infinity;  ///< Infinite if a whole region lies at the depot, where f may have no slope.
};

/// The bounds hold for the printed MCRP with optimal tours, on Euclidean or great-circle distances.
/// Throws std::invalid_argument for other distances.
[[nodiscard]] UpperBounds upper_bounds(const Distances& distances, const RadialPoints& points,
                                       const Partition& partition, const CostFunction& cost);

}  // namespace milkrun::routing
