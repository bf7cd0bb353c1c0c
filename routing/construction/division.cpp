#include "milkrun/routing/construction/division.hpp"

#include "milkrun/routing/construction/shares.hpp"

namespace milkrun::routing {
namespace {

/// The best way to cut the stops before some place.
struct Label {
    int left_out = unlimited;  ///< Stops that fit no stretch.
    double cost = 0;
    int last_start = 0;  ///< Of the last stretch.

    [[nodiscard]] bool beats(const Label& other) const {
        return std::pair(left_out, cost) < std::pair(other.left_out, other.cost);
    }
};

/// A stop that fits no stretch is left as a route by itself.
void divide(const Problem& problem, const std::vector<Stop>& stops, Routes& routes) {
    const Points capacity = problem.largest_capacity();
    const int size = static_cast<int>(stops.size());
    std::vector<Label> labels(size + 1);
    labels[0].left_out = 0;
    for (int first = 0; first < size; ++first) {
        Totals outward{.first = stops[first].site};
        for (int last = first; last < size && outward.points <= capacity; ++last) {
            const int site = stops[last].site;
            const int previous = last == first ? depot : stops[last - 1].site;
            outward = outward.with(problem.sites[site], stops[last].points);
            outward.length += problem.distances(previous, site);
            ++outward.stops;
            Totals trip = outward;
            trip.last = site;
            trip.length += problem.distances(site, depot);

            const double cost = problem.cheapest(trip).cost;
            const bool feasible = cost < infinity;
            Label label{labels[first].left_out, labels[first].cost, first};
            if (feasible) {
                label.cost += cost;
            } else {
                ++label.left_out;
            }
            if ((feasible || last == first) && label.beats(labels[last + 1])) labels[last + 1] = label;
            // A longer stretch may have a better way home, but not if the way out is too much already.
            if (!feasible && problem.cheapest(outward).cost == infinity) break;
        }
    }
    for (int end = size; end > 0; end = labels[end].last_start)
        routes.push_back({{stops.begin() + labels[end].last_start, stops.begin() + end}});
}

}  // namespace

void divide_infeasible(const Problem& problem, Routes& routes) {
    Routes parts;
    for (Route& route : routes) {
        route.vehicle = problem.cheapest(problem.totals(route.stops)).vehicle;
        if (route.vehicle != no_vehicle) continue;
        for (Stop& stop : route.stops) ship_full_loads(problem, stop, parts);
        divide(problem, route.stops, parts);
    }
    std::erase_if(routes, [](const Route& route) { return route.vehicle == no_vehicle; });
    for (Route& part : parts) part.vehicle = problem.cheapest(problem.totals(part.stops)).vehicle;
    append(routes, std::move(parts));
}

Routes direct_routes(const Problem& problem) {
    Routes routes;
    routes.reserve(problem.sites.size());
    for (int site = 1; site <= problem.site_count(); ++site) {
        Stop stop{site, problem.sites[site].points};
        // Loads on a small vehicle may be cheaper even where a large one could take it all.
        if (problem.fleet.size() > 1) ship_full_loads(problem, stop, routes);
        routes.push_back({{stop}});
    }
    divide_infeasible(problem, routes);
    return routes;
}

}  // namespace milkrun::routing
