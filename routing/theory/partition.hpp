#pragma once

#include <optional>
#include <stdexcept>
#include <vector>

#include "milkrun/routing/theory/radial_points.hpp"

namespace milkrun::routing {

/// The partitioning problems of §2. Each replaces a set's tour length by something shorter.
enum class Relaxation {
    p1,  ///< Twice the mean radius. The optimum is the lower bound V1.
    p2,  ///< Twice the largest radius. The optimum is the lower bound V2.
};

/// What the caller knows of an optimal partition: the problem types of Table 1. A false claim
/// gives a value that is no lower bound.
enum class Structure {
    consecutive,  ///< Its sets are consecutive. True whenever f is concave in length.
    monotone,     ///< Their sizes also rise outwards. True if f has antitone differences.
    extremal,     ///< The outer sets are as full as can be. True if f is also concave in points.
};

struct PartitionRules {
    Structure structure = Structure::consecutive;
    /// L. None leaves the number of routes free.
    std::optional<Points> routes;
    /// M*, for any number of identical vehicles. None means no limit.
    std::optional<Points> capacity;
    /// M*_l, one for each vehicle, in place of `capacity`. A free L may leave vehicles unused.
    std::vector<Points> capacities;
    /// Whether f is concave in points. P2 with a free L and identical vehicles then takes time
    /// that depends on the sites and routes, not on the points.
    bool concave_in_points = false;
    /// Consecutive sets with differing capacities have no efficient algorithm. This gives every
    /// vehicle the largest capacity instead: the value is then a lower bound on the optimum, and
    /// the sets may not fit the vehicles.
    bool relax_capacities = false;
};

/// Consecutive sets of points, from the depot outwards.
struct Partition {
    std::vector<Points> sizes;
    double value = 0;
};

/// The case has no efficient algorithm, or is past the limits below. The message names it.
struct Intractable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The shortest path keeps at most this many nodes, and calls f at most this many times.
inline constexpr Points max_partition_nodes = 4'000'000;
inline constexpr Points max_partition_evaluations = 100'000'000;

/// Solves P1 or P2. Throws Intractable, or std::invalid_argument if the rules allow no partition.
[[nodiscard]] Partition optimal_partition(Relaxation relaxation, const RadialPoints& points,
                                          const CostFunction& cost, const PartitionRules& rules);

/// U1 or U2, formulas (3) and (4), of consecutive sets with these sizes.
[[nodiscard]] double partition_value(Relaxation relaxation, const RadialPoints& points,
                                     const CostFunction& cost, const std::vector<Points>& sizes);

/// Lemma 2's upper bound on V2, from a monotone optimum of P1. Needs f nondecreasing in points.
[[nodiscard]] double v2_ceiling(const RadialPoints& points, const CostFunction& cost, const Partition& p1);

}  // namespace milkrun::routing
