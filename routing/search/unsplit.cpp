#include "milkrun/routing/search/unsplit.hpp"

#include <map>
#include <utility>

namespace milkrun::routing {
namespace {

auto stop_at(Route& route, int site) {
    return std::find_if(route.stops.begin(), route.stops.end(),
                        [&](const Stop& stop) { return stop.site == site; });
}

double price(const Problem& problem, const Route& route) {
    return route.stops.empty() ? 0 : problem.cost->price(problem.totals(route.stops), route.vehicle);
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

}  // namespace

void join_splits(const Problem& problem, Routes& routes) {
    constexpr std::size_t most_compared = 64;  // A site with more routes has them because it must.
    std::map<int, std::vector<Route*>> sharing;
    for (Route& route : routes) {
        for (const Stop& stop : route.stops) {
            const Points capacity = problem.fleet[route.vehicle].capacity;
            const bool full_load = stop.points == capacity && capacity == problem.largest_capacity();
            if (stop.points < problem.sites[stop.site].points && !full_load)
                sharing[stop.site].push_back(&route);
        }
    }
    for (bool changed = true; std::exchange(changed, false);) {
        for (auto& [site, shares] : sharing) {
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
    std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace milkrun::routing
