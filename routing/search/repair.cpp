#include "milkrun/routing/search/repair.hpp"

#include "milkrun/routing/construction/packing.hpp"
#include "milkrun/routing/construction/shares.hpp"
#include "milkrun/routing/model/copies.hpp"
#include "milkrun/routing/model/vehicle_assignment.hpp"
#include "milkrun/routing/search/annealer.hpp"

namespace milkrun::routing {
namespace {

/// Most plans are complete after this many steps. Those that are not usually lack room, so packing goes next.
constexpr int quick_steps = 1'000;
/// A round of packing takes about as long as this many steps of ruin and recreate.
constexpr int steps_per_packing = 20;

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

/// Whether the routes serve every point, and are as many as they must be.
bool is_complete(const Problem& problem, const Routes& routes) {
    Points unserved = 0;
    for (const Site& site : problem.sites) unserved += site.points;
    for (const Route& route : routes) unserved -= route.vehicle == no_vehicle ? 0 : route.points();
    return unserved == 0 && problem.routes.value_or(routes.size()) == std::ssize(routes);
}

/// Drops the routes without a vehicle, and the lightest of any beyond a fixed number.
void drop_surplus(const Problem& problem, Routes& routes) {
    std::erase_if(routes, [](const Route& route) { return route.vehicle == no_vehicle; });
    if (!problem.routes || std::ssize(routes) <= *problem.routes) return;
    std::stable_sort(routes.begin(), routes.end(),
                     [](const Route& a, const Route& b) { return a.points() > b.points(); });
    routes.resize(*problem.routes);
}

/// Ruin and recreate until the plan is complete. A site's many equal routes stay as they are.
bool complete_by_search(const Problem& problem, Routes& routes, int steps, const Control& control) {
    Problem rest = problem;
    Routes searched;
    Routes set_aside;
    Copies copies(many_loads);
    for (Route& route : routes) {
        if (!copies.is_surplus(route)) {
            searched.push_back(std::move(route));
            continue;
        }
        rest.sites[route.stops[0].site].points -= route.stops[0].points;
        if (rest.fleet[route.vehicle].max_routes != unlimited) --rest.fleet[route.vehicle].max_routes;
        if (rest.routes) --*rest.routes;
        set_aside.push_back(std::move(route));
    }
    const Legs legs = search_legs(problem.distances);
    Annealer annealer(rest, legs, searched, 1);
    const bool complete = annealer.complete(steps, control);
    routes = annealer.routes();
    std::move(set_aside.begin(), set_aside.end(), std::back_inserter(routes));
    return complete;
}

}  // namespace

void choose_vehicles(const Problem& problem, Routes& routes) {
    std::vector<std::vector<double>> costs;
    for (const Route& route : routes) {
        const Totals totals = problem.totals(route.stops);
        std::vector<double>& row = costs.emplace_back();
        for (int type = 0; type < std::ssize(problem.fleet); ++type)
            row.push_back(problem.route_cost(totals, type));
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
        for (Stop& stop : route.stops) ship_full_loads(problem, stop, parts);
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
    for (int site = 1; site <= problem.site_count(); ++site) {
        Stop stop{site, problem.sites[site].points};
        if (problem.fleet.size() > 1) ship_full_loads(problem, stop, routes);
        routes.push_back({{stop}});
    }
    divide_unlawful(problem, routes);
    return routes;
}

bool make_lawful(const Problem& problem, Routes& routes, int steps, const Control& control) {
    divide_unlawful(problem, routes);
    if (problem.splits) {
        widen_slivers(problem, routes);
        make_up_route_count(problem, routes);
    }
    if (problem.counts_routes()) choose_vehicles(problem, routes);
    if (is_complete(problem, routes)) return true;

    drop_surplus(problem, routes);
    if (problem.splits) ship_unserved(problem, routes);
    const bool packs = !problem.splits && problem.counts_routes() && steps > quick_steps;
    if (!packs) return complete_by_search(problem, routes, steps, control);
    return complete_by_search(problem, routes, quick_steps, control) ||
           pack_tightly(problem, routes, steps / steps_per_packing, control) ||
           complete_by_search(problem, routes, steps, control);
}

}  // namespace milkrun::routing
