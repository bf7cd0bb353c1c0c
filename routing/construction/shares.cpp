#include "milkrun/routing/construction/shares.hpp"

#include <map>
#include <numeric>

namespace milkrun::routing {
namespace {

/// A smaller vehicle type is not weighed for a site that would need more of its loads than this.
constexpr Points most_optional_loads = 100'000;
/// The routes of a site that a sliver is weighed against.
constexpr std::size_t partners_tried = 8;

/// A stop cut into equal loads and a rest.
struct Shipment {
    Points loads = 0;
    Points load = 0;
    double cost = infinity;
};

Shipment shipment_on(const Problem& problem, Stop stop, int vehicle) {
    const VehicleType& type = problem.fleet[vehicle];
    if (type.max_routes == 0 || type.full_load == 0) return {};
    const Points excess = stop.points - type.capacity;
    const Points loads = excess > 0 ? (excess - 1) / type.full_load + 1 : 0;
    const Points rest = stop.points - loads * type.full_load;
    const double each = problem.route_cost(problem.alone({stop.site, type.full_load}), vehicle);
    if (each == infinity) return {};
    return {loads, type.full_load,
            double(loads) * each + problem.cheapest(problem.alone({stop.site, rest})).cost};
}

Points& share_of(Route& route, int site) {
    const auto is_site = [&](const Stop& stop) { return stop.site == site; };
    return std::find_if(route.stops.begin(), route.stops.end(), is_site)->points;
}

/// The route with more of a site's points, or fewer, on its cheapest vehicle.
Route with_more(const Problem& problem, Route route, int site, Points more) {
    share_of(route, site) += more;
    std::erase_if(route.stops, [](const Stop& stop) { return stop.points == 0; });
    route.vehicle = problem.cheapest(problem.totals(route.stops)).vehicle;
    return route;
}

double cost_of(const Problem& problem, const Route& route) {
    if (route.stops.empty()) return 0;
    if (route.vehicle == no_vehicle) return infinity;
    return problem.route_cost(problem.totals(route.stops), route.vehicle);
}

/// `partners` are routes with the same site.
void widen(const Problem& problem, int site, Route& route, std::span<Route* const> partners) {
    const Points least = problem.sharing.least;
    const Points sliver = share_of(route, site);
    Route* chosen = nullptr;
    Points moved = 0;  // From the partner to the route.
    double least_rise = infinity;
    const auto weigh = [&](Route* partner, Points points) {
        const double rise = cost_of(problem, with_more(problem, route, site, points)) +
                            cost_of(problem, with_more(problem, *partner, site, -points)) -
                            cost_of(problem, *partner);
        if (rise >= least_rise) return;
        least_rise = rise;
        chosen = partner;
        moved = points;
    };
    for (Route* partner : partners) {
        weigh(partner, -sliver);
        if (share_of(*partner, site) + sliver >= 2 * least) weigh(partner, least - sliver);
    }
    if (chosen == nullptr) return;
    route = with_more(problem, route, site, moved);
    *chosen = with_more(problem, *chosen, site, -moved);
}

/// Fills the vehicles that already call at a site that lacks many loads of the smallest.
void fill_present_routes(const Problem& problem, Points small_load, Routes& routes,
                         std::vector<Points>& owed) {
    for (Route& route : routes) {
        for (Stop& stop : route.stops) {
            if (owed[stop.site] / many_loads <= small_load) continue;
            const Points room = problem.fleet[route.vehicle].full_load - route.points();
            const Points more = std::min(room, owed[stop.site] - problem.sharing.least);
            if (more <= 0) continue;
            stop.points += more;
            owed[stop.site] -= more;
        }
    }
}

}  // namespace

void ship_full_loads(const Problem& problem, Stop& stop, Routes& routes) {
    if (!problem.splits) return;
    std::vector<Shipment> options;
    Points largest = 0;
    for (int vehicle = 0; vehicle < std::ssize(problem.fleet); ++vehicle) {
        options.push_back(shipment_on(problem, stop, vehicle));
        largest = std::max(largest, options.back().load);
    }
    Shipment best;
    for (int vehicle = 0; vehicle < std::ssize(problem.fleet); ++vehicle) {
        const Shipment& option = options[vehicle];
        const bool plentiful =
            problem.fleet[vehicle].max_routes == unlimited && option.loads <= most_optional_loads;
        if ((option.load == largest || plentiful) && option.cost < best.cost) best = option;
    }
    if (best.loads == 0) return;
    routes.insert(routes.end(), best.loads, {{{stop.site, best.load}}});
    stop.points -= best.loads * best.load;
    const Points lacking = std::max<Points>(0, problem.sharing.least - stop.points);
    routes.back().stops.front().points -= lacking;
    stop.points += lacking;
}

void ship_unserved(const Problem& problem, Routes& routes) {
    std::vector<int> spare = problem.route_limits();
    for (const Route& route : routes) --spare[route.vehicle];
    std::vector<int> largest_first(problem.fleet.size());
    std::iota(largest_first.begin(), largest_first.end(), 0);
    std::stable_sort(largest_first.begin(), largest_first.end(),
                     [&](int a, int b) { return problem.fleet[a].full_load > problem.fleet[b].full_load; });

    std::vector<Points> owed = problem.unserved(routes);
    fill_present_routes(problem, problem.fleet[largest_first.back()].full_load, routes, owed);
    for (int site = 1; site <= problem.site_count(); ++site) {
        if (owed[site] == 0) continue;
        Routes loads;
        Points left = owed[site];
        for (const int vehicle : largest_first) {
            const Stop load{site, problem.fleet[vehicle].full_load};
            if (load.points == 0 || problem.route_cost(problem.alone(load), vehicle) == infinity) continue;
            const Points room = problem.routes.value_or(unlimited) - std::ssize(routes) - std::ssize(loads);
            const Points wanted = (left - problem.sharing.least) / load.points;
            const Points count = std::max<Points>(0, std::min<Points>({wanted, spare[vehicle], room}));
            loads.insert(loads.end(), count, {{load}, vehicle});
            left -= count * load.points;
            if (count < spare[vehicle]) break;  // The rest fits another of this type.
        }
        if (std::ssize(loads) <= many_loads) continue;
        for (Route& route : loads) {
            --spare[route.vehicle];
            routes.push_back(std::move(route));
        }
    }
}

void widen_slivers(const Problem& problem, Routes& routes) {
    if (problem.sharing.least == 1) return;
    std::map<int, std::vector<Route*>> sharing;
    for (const Route& route : routes) {
        for (const Stop& stop : route.stops) {
            if (problem.is_sliver(stop)) sharing.try_emplace(stop.site);
        }
    }
    if (sharing.empty()) return;
    for (Route& route : routes) {
        for (const Stop& stop : route.stops) {
            const auto found = sharing.find(stop.site);
            if (found != sharing.end() && route.vehicle != no_vehicle) found->second.push_back(&route);
        }
    }
    for (auto& [shared_site, shares] : sharing) {
        const int site = shared_site;
        std::stable_sort(shares.begin(), shares.end(),
                         [&](Route* a, Route* b) { return share_of(*a, site) > share_of(*b, site); });
        const auto is_wide = [&](Route* route) { return share_of(*route, site) >= problem.sharing.least; };
        const std::size_t wide = std::count_if(shares.begin(), shares.end(), is_wide);
        // The smallest of the wide shares have the most room. Without any, the largest sliver gathers the
        // rest.
        const std::size_t end = std::max<std::size_t>(wide, 1);
        const std::size_t count = std::min(end, partners_tried);
        for (std::size_t at = end; at < shares.size(); ++at)
            widen(problem, site, *shares[at], std::span(shares).subspan(end - count, count));
    }
    std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
}

void make_up_route_count(const Problem& problem, Routes& routes) {
    if (problem.routes.value_or(0) <= std::ssize(routes)) return;
    const Points least = problem.sharing.least;
    struct Donor {
        Choice token;  ///< A route with the least share alone.
        std::size_t route = 0;
        std::size_t stop = 0;
    };
    std::vector<Donor> donors;
    for (std::size_t route = 0; route < routes.size(); ++route) {
        for (std::size_t stop = 0; stop < routes[route].stops.size(); ++stop) {
            const Choice token = problem.cheapest(problem.alone({routes[route].stops[stop].site, least}));
            if (token.cost < infinity) donors.push_back({token, route, stop});
        }
    }
    std::stable_sort(donors.begin(), donors.end(),
                     [](const Donor& a, const Donor& b) { return a.token.cost < b.token.cost; });
    for (const Donor& donor : donors) {
        Stop& stop = routes[donor.route].stops[donor.stop];
        const Points count = std::min<Points>(*problem.routes - std::ssize(routes), stop.points / least - 1);
        if (count <= 0) continue;
        stop.points -= count * least;
        const Route token{{{stop.site, least}}, donor.token.vehicle};
        routes.insert(routes.end(), count, token);
    }
}

}  // namespace milkrun::routing
