#include "milkrun/routing/construction/unsplit.hpp"

#include <map>

#include "milkrun/routing/model/copies.hpp"

namespace milkrun::routing {
namespace {

/// A site with more routes than this has them because it must.
constexpr std::size_t most_compared = 64;
constexpr int copies_compared = 16;

auto stop_at(Route& route, int site) {
    return std::find_if(route.stops.begin(), route.stops.end(),
                        [&](const Stop& stop) { return stop.site == site; });
}

double price(const Problem& problem, const Route& route) {
    return route.stops.empty() ? 0 : problem.route_cost(problem.totals(route.stops), route.vehicle);
}

/// Moves the giver's share of the site to the taker, if that costs no more. Returns whether it did.
bool hand_over(const Problem& problem, Route& giver, Route& taker, int site) {
    if (giver.stops.size() == 1 && problem.routes) return false;
    Route lighter = giver;
    Route heavier = taker;
    stop_at(heavier, site)->points += stop_at(lighter, site)->points;
    lighter.stops.erase(stop_at(lighter, site));
    const double before = price(problem, giver) + price(problem, taker);
    if (price(problem, lighter) + price(problem, heavier) > before * (1 + cost_noise)) return false;
    giver = std::move(lighter);
    taker = std::move(heavier);
    return true;
}

/// Takes the site off these routes, and gives their shares a route of their own, if that costs no more.
bool serve_alone(const Problem& problem, const std::vector<Route*>& shares, int site, Routes& own_routes) {
    Route alone{{{site, 0}}};
    for (Route* route : shares) alone.stops[0].points += stop_at(*route, site)->points;
    const Choice choice = problem.cheapest(problem.totals(alone.stops));
    if (shares.size() < 2 || choice.cost == infinity || problem.counts_routes()) return false;
    Routes lighter;
    double before = 0;
    double after = choice.cost;
    for (const Route* route : shares) {
        Route& rest = lighter.emplace_back(*route);
        rest.stops.erase(stop_at(rest, site));
        before += price(problem, *route);
        after += price(problem, rest);
    }
    if (after > before * (1 + cost_noise)) return false;
    for (std::size_t at = 0; at < shares.size(); ++at) *shares[at] = std::move(lighter[at]);
    alone.vehicle = choice.vehicle;
    own_routes.push_back(std::move(alone));
    return true;
}

/// Hands over the first share that can be, and takes its route out of `shares`.
bool hand_over_any(const Problem& problem, std::vector<Route*>& shares, int site) {
    const auto count = static_cast<int>(std::min(shares.size(), most_compared));
    for (int giver = 0; giver < count; ++giver) {
        for (int taker = 0; taker < count; ++taker) {
            if (giver == taker) continue;
            const bool handed = hand_over(problem, *shares[giver], *shares[taker], site);
            if (!handed) continue;
            shares.erase(shares.begin() + giver);
            return true;
        }
    }
    return false;
}

/// By site, the routes that bring it a share which is less than a full load.
std::map<int, std::vector<Route*>> routes_sharing(const Problem& problem, Routes& routes) {
    std::map<int, std::vector<Route*>> sharing;
    const Points full_load = problem.largest_full_load();
    Copies copies(copies_compared);
    for (Route& route : routes) {
        const bool surplus = copies.count_is_surplus(route);
        if (surplus) continue;
        for (const Stop& stop : route.stops) {
            if (stop.points < std::min(problem.sites[stop.site].points, full_load))
                sharing[stop.site].push_back(&route);
        }
    }
    return sharing;
}

}  // namespace

void join_splits(const Problem& problem, Routes& routes) {
    auto sharing = routes_sharing(problem, routes);
    Routes own_routes;
    for (bool changed = true; changed;) {
        changed = false;
        for (auto& [site, shares] : sharing) {
            const bool alone = serve_alone(problem, shares, site, own_routes);
            if (alone) shares.clear();
            const bool handed = hand_over_any(problem, shares, site);
            changed = changed || alone || handed;
        }
    }
    append(routes, std::move(own_routes));
    std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace milkrun::routing
