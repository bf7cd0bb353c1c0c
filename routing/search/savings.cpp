#include "milkrun/routing/search/savings.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "milkrun/routing/search/areas.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::routing {
namespace {

struct Link {
    double saving;
    int from;
    int to;
};

std::vector<Link> links_by_saving(const Distances& distances) {
    const int count = std::min(distances.size() - 1, distances.size() > 2'000 ? 24 : 48);
    const std::vector<int> nearest = distances.nearest(count);
    std::vector<Link> links;
    for (int site = 1; site < distances.size(); ++site) {
        const double home = distances(site, depot);
        for (const int other : std::span(nearest).subspan(std::size_t(site) * count, count)) {
            const double saving = home + distances(depot, other) - distances(site, other);
            if (other != depot && std::isfinite(saving)) links.push_back({saving, site, other});
        }
    }
    std::stable_sort(links.begin(), links.end(),
                     [](const Link& a, const Link& b) { return a.saving > b.saving; });
    return links;
}

/// Chains of sites that grow by joining their ends.
class Chains {
public:
    /// Each site's last direct route starts a chain; its others are full loads, and stay as they are.
    Chains(const Problem& problem, const Routes& direct) : problem_(problem), sites_(problem.sites.size()) {
        for (const Route& route : direct) {
            const Stop stop = route.stops.front();
            Member& member = sites_[stop.site];
            if (member.points > 0)
                full_loads_.push_back({{{stop.site, std::max(member.points, stop.points)}}});
            member.points = member.points > 0 ? std::min(member.points, stop.points) : stop.points;
        }
        for (int site = 1; site <= problem.site_count(); ++site) {
            Member& member = sites_[site];
            const Stop stop{site, member.points};
            member.far_end = site;
            member.totals = problem.totals({&stop, 1});
            member.cost = problem.cheapest(member.totals).cost;
        }
    }

    /// Joins chains, best saving first, where that lowers the cost and stays within `most` points.
    void merge(const std::vector<Link>& links, Points most) {
        const bool reversible = problem_.distances.symmetric();
        for (const Link& link : links) {
            Member& a = sites_[link.from];
            Member& b = sites_[link.to];
            if (a.far_end == depot || b.far_end == depot || a.far_end == link.to) continue;
            if (!reversible && (a.beside[1] != depot || b.beside[0] != depot)) continue;
            const Totals totals{a.totals.length + b.totals.length - link.saving,
                                a.totals.points + b.totals.points, a.totals.stops + b.totals.stops,
                                a.totals.weight + b.totals.weight, std::min(a.totals.limit, b.totals.limit)};
            const double cost = totals.points > most ? infinity : problem_.cheapest(totals).cost;
            if (cost >= a.cost + b.cost) continue;
            a.beside.at(a.beside[1] == depot ? 1 : 0) = link.to;
            b.beside.at(b.beside[0] == depot ? 0 : 1) = link.from;
            const std::array ends{std::exchange(a.far_end, depot), std::exchange(b.far_end, depot)};
            for (int side = 0; side < 2; ++side) {
                Member& end = sites_[ends.at(side)];
                end.far_end = ends.at(1 - side);
                end.totals = totals;
                end.cost = cost;
            }
        }
    }

    [[nodiscard]] Routes routes() const {
        Routes routes = full_loads_;
        for (int site = 1; site <= problem_.site_count(); ++site) {
            const Member& end = sites_[site];
            if (end.far_end == depot) continue;
            if (problem_.distances.symmetric() ? end.far_end < site : end.beside[0] != depot) continue;
            std::vector<Stop>& stops = routes.emplace_back().stops;
            for (int at = site, from = depot; at != depot;) {
                stops.push_back({at, sites_[at].points});
                const auto [before, after] = sites_[at].beside;
                from = std::exchange(at, before == from ? after : before);
            }
        }
        divide_unlawful(problem_, routes);
        return routes;
    }

private:
    struct Member {
        Points points = 0;
        std::array<int, 2> beside{depot, depot};  ///< Before and after, if the direction matters.
        int far_end = depot;                      ///< Of its chain; the depot if it is no end itself.
        Totals totals;                            ///< Of its chain, if it is an end.
        double cost = 0;
    };

    const Problem& problem_;
    std::vector<Member> sites_;
    Routes full_loads_;
};

/// The plans ignore the rules on the number of routes.
std::vector<Routes> size_ladder(const Problem& problem, const Control& control) {
    constexpr double size_step = 0.8;
    constexpr int patience = 3;  // Sizes tried after the last that was cheaper.
    const std::vector<Link> links = links_by_saving(problem.distances);
    const Chains alone(problem, direct_routes(problem));
    std::vector<Routes> plans;
    double least = infinity;
    Points most = problem.largest_capacity();
    for (int dearer = 0; most > 0 && dearer < patience && (plans.empty() || !control.should_stop());) {
        Chains chains = alone;
        chains.merge(links, most);
        chains.merge(links, problem.largest_capacity() > most ? most + most / 4 : 0);
        plans.push_back(chains.routes());
        double cost = 0;
        Points fullest = 0;
        for (const Route& route : plans.back()) {
            cost += problem.cheapest(problem.totals(route.stops)).cost;
            if (route.stops.size() > 1) fullest = std::max(fullest, route.points());
        }
        dearer = cost < least ? 0 : dearer + 1;
        least = std::min(least, cost);
        most = static_cast<Points>(size_step * double(std::min(most, fullest)));
    }
    return plans;
}

}  // namespace

std::vector<Routes> savings_plans(const Problem& problem, const std::vector<Position>& plane,
                                  const Routes& lawful, const Control& control) {
    constexpr int area_sites = 10'000;
    if (problem.site_count() <= 3 * area_sites) {
        std::vector<Routes> plans;
        for (Routes& plan : size_ladder(problem, control)) {
            if (!control.should_stop() && make_lawful(problem, plan, 200, control))
                plans.push_back(std::move(plan));
        }
        return plans;
    }
    Random random(1);
    const AreaMap map(problem, plane, lawful, problem.site_count() / area_sites, random);
    std::vector<Routes> parts(map.size());
    parallel_for(map.size(), control.threads, [&](std::size_t index) {
        parts[index] = map.routes(index);
        if (control.should_stop()) return;
        const Area area = map.area(index);
        double least = area.problem.price(area.routes);
        for (Routes& plan : size_ladder(area.problem, control)) {
            const double cost = area.problem.price(plan);
            if (cost < least) std::tie(least, parts[index]) = std::pair(cost, area.exported(std::move(plan)));
        }
    });
    std::vector<Routes> whole{map.set_aside()};
    for (Routes& part : parts) std::move(part.begin(), part.end(), std::back_inserter(whole[0]));
    return whole;
}

}  // namespace milkrun::routing
