#include "milkrun/routing/lawful.hpp"

#include "milkrun/routing/assignment.hpp"
#include "milkrun/routing/search/annealer.hpp"

namespace milkrun::routing {
namespace {

/// Sends full loads of the stop straight to its site until what is left fits one trip.
void ship_excess(const Problem& problem, Stop& stop, Routes& routes) {
    const Points most = problem.splits ? problem.direct_capacity(stop.site) : 0;
    for (; most > 0 && stop.points > most; stop.points -= most) routes.push_back({{{stop.site, most}}});
}

/// The cheapest way to cut a tour into lawful stretches, by a shortest path over its stops. A stop
/// that fits no stretch is left as a route by itself.
void divide(const Problem& problem, const std::vector<Stop>& stops, Routes& routes) {
    const Distances& distances = problem.distances;
    const Points capacity = problem.largest_capacity();
    const int size = static_cast<int>(stops.size());
    std::vector<std::pair<int, double>> best(size + 1, {size + 1, 0});  // Stops left out, then cost.
    std::vector<int> start(size + 1);
    best[0] = {0, 0};
    for (int first = 0; first < size; ++first) {
        Totals outward;
        for (int last = first; last < size && outward.points <= capacity; ++last) {
            const int site = stops[last].site;
            outward = outward.with(problem.sites[site], stops[last].points);
            outward.length += distances(last == first ? depot : stops[last - 1].site, site);
            ++outward.stops;
            Totals trip = outward;
            trip.length += distances(site, depot);
            const double cost = problem.cheapest(trip).cost;
            const auto reached = cost < infinity ? std::pair(best[first].first, best[first].second + cost)
                                                 : std::pair(best[first].first + 1, best[first].second);
            if ((cost < infinity || last == first) && reached < best[last + 1]) {
                best[last + 1] = reached;
                start[last + 1] = first;
            }
            if (cost == infinity && problem.cheapest(outward).cost == infinity) break;
        }
    }
    for (int end = size; end > 0; end = start[end]) {
        routes.push_back({{stops.begin() + start[end], stops.begin() + end}});
    }
}

}  // namespace

void choose_vehicles(const Problem& problem, Routes& routes) {
    std::vector<std::vector<double>> costs;
    for (const Route& route : routes) {
        const Totals totals = problem.totals(route.stops);
        std::vector<double>& row = costs.emplace_back();
        for (int type = 0; type < std::ssize(problem.fleet); ++type)
            row.push_back(problem.cost->price(totals, type));
    }
    std::vector<int> limits;
    for (const VehicleType& type : problem.fleet) limits.push_back(type.max_routes);
    const std::vector<int> types = assign_types(std::move(costs), std::move(limits));
    for (std::size_t index = 0; index < routes.size(); ++index) routes[index].vehicle = types[index];
}

void divide_unlawful(const Problem& problem, Routes& routes) {
    Routes parts;
    for (Route& route : routes) {
        route.vehicle = problem.cheapest(problem.totals(route.stops)).vehicle;
        if (route.vehicle != no_vehicle) continue;
        for (Stop& stop : route.stops) ship_excess(problem, stop, parts);
        divide(problem, route.stops, parts);
    }
    std::erase_if(routes, [](const Route& route) { return route.vehicle == no_vehicle; });
    for (Route& part : parts) {
        part.vehicle = problem.cheapest(problem.totals(part.stops)).vehicle;
        routes.push_back(std::move(part));
    }
}

Routes direct_routes(const Problem& problem) {
    Routes routes;
    routes.reserve(problem.sites.size());
    for (int site = 1; site <= problem.site_count(); ++site)
        routes.push_back({{{site, problem.sites[site].points}}});
    divide_unlawful(problem, routes);
    return routes;
}

bool make_lawful(const Problem& problem, Routes& routes, int steps, const Control& control) {
    divide_unlawful(problem, routes);
    if (problem.counts_routes()) choose_vehicles(problem, routes);
    Points unserved = 0;
    for (const Site& site : problem.sites) unserved += site.points;
    for (const Route& route : routes) unserved -= route.vehicle == no_vehicle ? 0 : route.points();
    if (unserved == 0 && problem.routes.value_or(routes.size()) == std::ssize(routes)) return true;

    std::erase_if(routes, [](const Route& route) { return route.vehicle == no_vehicle; });
    if (problem.routes && std::ssize(routes) > *problem.routes) {
        std::stable_sort(routes.begin(), routes.end(),
                         [](const Route& a, const Route& b) { return a.points() > b.points(); });
        routes.resize(*problem.routes);
    }
    const Legs legs = search_legs(problem.distances);
    Annealer annealer(problem, legs, routes, 1);
    const bool complete = annealer.complete(steps, control);
    routes = annealer.routes();
    return complete;
}

}  // namespace milkrun::routing
