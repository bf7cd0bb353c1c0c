#include "milkrun/routing/theory/partition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/routing/theory/shortest_path.hpp"

namespace milkrun::routing {
namespace {

/// The rules in the form that both algorithms take, checked to allow a partition.
Vehicles vehicles_for(const PartitionRules& rules, Points total) {
    Vehicles vehicles{.capacity = std::min(rules.capacity.value_or(total), total),
                      .listed = rules.capacities,
                      .all_used = rules.routes.has_value()};
    std::vector<Points>& listed = vehicles.listed;
    if (rules.capacity && !listed.empty())
        throw std::invalid_argument("give capacity or capacities, not both");
    std::sort(listed.begin(), listed.end());
    if (vehicles.capacity < 1 || (!listed.empty() && listed.front() < 1)) {
        throw std::invalid_argument("every capacity must be at least one point");
    }
    const Points needed = rules.routes.value_or(listed.empty() ? (total - 1) / vehicles.capacity + 1 : 1);
    if (needed < 1 || needed > total) throw std::invalid_argument("every route needs at least one point");
    if (needed > max_partition_nodes) {
        throw Intractable(fmt::format("a partition may have at most {} sets", max_partition_nodes));
    }
    if (rules.routes) {
        if (listed.empty()) listed.assign(needed, vehicles.capacity);
        if (std::ssize(listed) < needed) throw std::invalid_argument("there are fewer vehicles than routes");
        listed.erase(listed.begin(), listed.end() - needed);
    }
    Points room = 0;
    for (Points& capacity : listed) {
        capacity = std::min(capacity, total);
        room = std::min(total, room + capacity);
    }
    if (!listed.empty() && room < total)
        throw std::invalid_argument("the vehicles cannot take all the points");
    return vehicles;
}

/// The Extremal Partitioning Algorithm: fill from the outside, leaving a point for each set to come.
std::vector<Points> extremal_sizes(Points total, const Vehicles& vehicles) {
    std::vector<Points> sizes;
    for (Points later = std::ssize(vehicles.listed) - 1; total > 0; --later) {
        const Points capacity = vehicles.listed.empty() ? vehicles.capacity : vehicles.listed[later];
        const Points kept_back = vehicles.all_used ? later : 0;
        sizes.push_back(std::min(capacity, total - kept_back));
        total -= sizes.back();
    }
    std::reverse(sizes.begin(), sizes.end());
    return sizes;
}

/// Where a set may end. If f is concave in points, the value is concave in the cuts for as long as
/// each stays within its run, so some optimum ties every cut to a run's end by a chain of full sets.
std::vector<Points> possible_cuts(const RadialPoints& points, std::optional<Points> chain_step,
                                  Points layers) {
    const Points total = points.size();
    const Points step = chain_step.value_or(1);
    std::vector<Points> offsets{0};
    if (chain_step) {
        for (const auto& run : points.runs()) offsets.push_back(run.end % step);
        std::sort(offsets.begin(), offsets.end());
        offsets.erase(std::unique(offsets.begin(), offsets.end()), offsets.end());
    }
    if (total / step + 1 > max_partition_nodes / layers / std::ssize(offsets)) {
        throw Intractable(
            fmt::format("the shortest path would have more than {} nodes", max_partition_nodes));
    }
    std::vector<Points> cuts;
    for (Points start = 0; start <= total; start += step) {
        for (const Points offset : offsets) {
            if (start + offset <= total) cuts.push_back(start + offset);
        }
    }
    return cuts;
}

std::vector<Points> consecutive_sizes(Relaxation relaxation, const RadialPoints& points,
                                      const CostFunction& cost, const Vehicles& vehicles,
                                      bool concave_in_points) {
    const bool concave = concave_in_points && relaxation == Relaxation::p2 && vehicles.listed.empty();
    const std::vector<Points> cuts =
        possible_cuts(points, concave ? std::optional(vehicles.capacity) : std::nullopt,
                      std::max<Points>(1, std::ssize(vehicles.listed)));
    std::size_t known = 0;  // Sets that end at one cut are priced together, and share its radius.
    double radius = 0;
    return shortest_path(cuts, vehicles, concave, [&](std::size_t from, std::size_t to) {
        if (relaxation == Relaxation::p1) {
            radius = points.mean_radius(cuts[from], cuts[to]);
        } else if (known != to) {
            known = to;
            radius = points.radius(cuts[to] - 1);
        }
        return cost(2 * radius, cuts[to] - cuts[from]);
    });
}

}  // namespace

Partition optimal_partition(Relaxation relaxation, const RadialPoints& points, const CostFunction& cost,
                            const PartitionRules& rules) {
    if (points.size() == 0) return {};
    Vehicles vehicles = vehicles_for(rules, points.size());
    std::vector<Points>& listed = vehicles.listed;
    if (rules.structure == Structure::consecutive && !listed.empty() && listed.front() != listed.back()) {
        if (!rules.relax_capacities) {
            throw Intractable(
                "no efficient algorithm is known for consecutive partitions with non-identical capacities; "
                "state a monotone structure if the cost has one, or set relax_capacities for a lower bound");
        }
        listed.assign(listed.size(), Points{listed.back()});
    }
    Partition best{rules.structure == Structure::extremal
                       ? extremal_sizes(points.size(), vehicles)
                       : consecutive_sizes(relaxation, points, cost, vehicles, rules.concave_in_points)};
    best.value = partition_value(relaxation, points, cost, best.sizes);
    return best;
}

double partition_value(Relaxation relaxation, const RadialPoints& points, const CostFunction& cost,
                       const std::vector<Points>& sizes) {
    double value = 0;
    Points begin = 0;
    for (const Points size : sizes) {
        const Points end = begin + size;
        const double radius =
            relaxation == Relaxation::p1 ? points.mean_radius(begin, end) : points.radius(end - 1);
        value += cost(2 * radius, size);
        begin = end;
    }
    return value;
}

double v2_ceiling(const RadialPoints& points, const CostFunction& cost, const Partition& p1) {
    if (p1.sizes.empty()) return 0;
    return p1.value + cost(2 * points.radius(points.size() - 1), p1.sizes.back()) -
           cost(2 * points.mean_radius(0, p1.sizes.front()), p1.sizes.front());
}

}  // namespace milkrun::routing
