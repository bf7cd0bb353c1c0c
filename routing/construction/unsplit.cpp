#include "milkrun/routing/construction/unsplit.hpp"

#include <map>
#include <utility>

#include "milkrun/routing/model/copies.hpp"

namespace milkrun::routing {
namespace {

auto stop_at(Route& route, int site) {
    return std::find_if(route.stops.begin(), route.stops.end(),
                        [&](const Stop& stop) { return stop.site == site; });
}

double price(const Problem& problem, const Route& route) {
    return route.stops.empty() ? 0 : problem.route_cost(problem.totals(route.stops), route.vehicle);
}

bool hand_over(const Problem& problem, Route& giver, Route& taker, int site) {
    if (giver.stops.size() == 1 && problem.routes) return false;
    Route lighter = giver;
    Route heavier = taker;
    stop_at(heavier, site)->points += stop_at(lighter, site)->points;
    lighter.stops.erase(stop_at(lighter, site));
    const double before = price(problem, giver) + price(problem, taker);
    if (price(problem, lighter) + price(problem, heavier) > before * (1 + 1e-12)) return false;
    giver = std::move(lighter);
    taker = std::move(heavier);
    return true;
}

/// Takes the site off these routes, and gives their shares a route of their own.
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
    if (after > before * (1 + 1e-12)) return false;
    for (std::size_t at = 0; at < shares.size(); ++at) *shares[at] = std::move(lighter[at]);
    alone.vehicle = choice.vehicle;
    own_routes.push_back(std::move(alone));
    return true;
}

}  // namespace

void join_splits(const Problem& problem, Routes& routes) {
    constexpr std::size_t most_compared = 64;  // A site with more routes has them because it must.
    std::map<int, std::vector<Route*>> sharing;
    Copies copies(most_compared / 4);
    for (Route& route : routes) {
        if (copies.is_surplus(route)) continue;
        for (const Stop& stop : route.stops) {
            const bool full_load = stop.points >= problem.largest_full_load();
            if (stop.points < problem.sites[stop.site].points && !full_load)
                sharing[stop.site].push_back(&route);
        }
    }
    Routes own_routes;
    for (bool changed = true; std::exchange(changed, false);) {
        for (auto& [site, shares] : sharing) {
            if (serve_alone(problem, shares, site, own_routes)) {
                shares.clear();
                changed = true;
            }
            const std::size_t count = std::min(shares.size(), most_compared);
            for (std::size_t pair = 0; pair < count * count; ++pair) {
                const std::size_t giver = pair / count;
                if (giver == pair % count || !hand_over(problem, *shares[giver], *shares[pair % count], site))
                    continue;
                shares.erase(shares.begin() + static_cast<std::ptrdiff_t>(giver));
                changed = true;
                break;
            }
        }
    }
    routes.insert(routes.end(), own_routes.begin(), own_routes.end());
    std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace milkrun::routing
