#include "milkrun/routing/search/savings.hpp"

#include <cmath>

#include "milkrun/routing/construction/division.hpp"
#include "milkrun/routing/geometry/neighbours.hpp"
#include "milkrun/routing/search/areas.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::routing {
namespace {

constexpr const SearchTuning::Savings& savings_tuning = search_tuning.savings;

struct Link {
    double saving;
    int from;
    int to;
};

std::vector<Link> links_by_saving(const Distances& distances) {
    const bool large = distances.size() > savings_tuning.large_nodes;
    const Neighbours neighbours(distances,
                                large ? savings_tuning.neighbours_if_large : savings_tuning.neighbours);
    std::vector<Link> links;
    for (int site = 1; site < distances.size(); ++site) {
        const double home = distances(site, depot);
        for (const int other : neighbours.of(site)) {
            const double saving = home + distances(depot, other) - distances(site, other);
            if (other != depot && std::isfinite(saving)) links.push_back({saving, site, other});
        }
    }
    std::stable_sort(links.begin(), links.end(),
                     [](const Link& a, const Link& b) { return a.saving > b.saving; });
    return links;
}

/// Paths of sites that grow by joining their ends.
class Paths {
public:
    /// Each site's lightest direct route starts a path; its others are full loads, and stay as they are.
    Paths(const Problem& problem, const Routes& direct) : problem_(problem), sites_(problem.sites.size()) {
        for (const Route& route : direct) {
            const auto [site, points] = route.stops.front();
            Points& lightest = sites_[site].points;
            if (lightest > 0) full_loads_.push_back({{{site, std::max(lightest, points)}}});
            lightest = lightest > 0 ? std::min(lightest, points) : points;
        }
        for (int site = 1; site <= problem.site_count(); ++site) {
            const Totals totals = problem.alone({site, sites_[site].points});
            make_end(site, site, totals, problem.cheapest(totals).cost);
        }
    }

    /// Joins paths, best saving first, where that lowers the cost and stays within `most` points.
    void merge(const std::vector<Link>& links, Points most) {
        const bool reversible = problem_.distances.symmetric();
        for (const Link& link : links) {
            const Member& from = sites_[link.from];
            const Member& to = sites_[link.to];
            if (!from.is_end() || !to.is_end() || from.far_end == link.to) continue;
            if (!reversible && (from.after != depot || to.before != depot)) continue;
            Totals totals = from.totals.joined(to.totals, link.saving);
            if (totals.points > most) continue;
            totals.first = from.far_end;
            totals.last = to.far_end;
            const double cost = problem_.cheapest(totals).cost;
            if (cost < from.cost + to.cost) join(link, totals, cost);
        }
    }

    [[nodiscard]] Routes routes() const {
        Routes routes = full_loads_;
        for (int site = 1; site <= problem_.site_count(); ++site) {
            const Member& member = sites_[site];
            if (!member.is_end()) continue;
            const bool is_first =
                problem_.distances.symmetric() ? member.far_end >= site : member.before == depot;
            if (is_first) routes.push_back({stops_from(site)});
        }
        divide_infeasible(problem_, routes);
        return routes;
    }

private:
    struct Member {
        Points points = 0;
        int before = depot;  ///< On symmetric distances, these two may have changed places.
        int after = depot;
        int far_end = depot;  ///< Of its path; the depot if it is no end itself.
        Totals totals;        ///< Of its path, if it is an end.
        double cost = 0;

        [[nodiscard]] bool is_end() const { return far_end != depot; }
    };

    void make_end(int site, int far_end, const Totals& totals, double cost) {
        sites_[site].far_end = far_end;
        sites_[site].totals = totals;
        sites_[site].cost = cost;
    }

    void join(const Link& link, const Totals& totals, double cost) {
        Member& from = sites_[link.from];
        Member& to = sites_[link.to];
        int& open_at_from = from.after == depot ? from.after : from.before;
        int& open_at_to = to.before == depot ? to.before : to.after;
        open_at_from = link.to;
        open_at_to = link.from;
        const int first = from.far_end;
        const int last = to.far_end;
        from.far_end = depot;
        to.far_end = depot;
        make_end(first, last, totals, cost);
        make_end(last, first, totals, cost);
    }

    [[nodiscard]] std::vector<Stop> stops_from(int end) const {
        std::vector<Stop> stops;
        int previous = depot;
        for (int site = end; site != depot;) {
            const Member& member = sites_[site];
            stops.push_back({site, member.points});
            const int next = member.before == previous ? member.after : member.before;
            previous = site;
            site = next;
        }
        return stops;
    }

    const Problem& problem_;
    std::vector<Member> sites_;
    Routes full_loads_;
};

/// The plans ignore the rules on the number of routes.
std::vector<Routes> size_ladder(const Problem& problem, const Control& control) {
    const std::vector<Link> links = links_by_saving(problem.distances);
    const Paths alone(problem, direct_routes(problem));
    std::vector<Routes> plans;
    double least_cost = infinity;
    Points size = problem.largest_capacity();
    for (int dearer = 0; size > 0 && dearer < savings_tuning.patience;) {
        Paths paths = alone;
        paths.merge(links, size);
        if (size < problem.largest_capacity())
            paths.merge(links, size + size / savings_tuning.overgrowth_divisor);
        plans.push_back(paths.routes());
        if (control.should_stop()) break;

        double cost = 0;
        Points fullest = 0;
        for (const Route& route : plans.back()) {
            cost += problem.cheapest(problem.totals(route.stops)).cost;
            if (route.stops.size() > 1) fullest = std::max(fullest, route.points());
        }
        dearer = cost < least_cost ? 0 : dearer + 1;
        least_cost = std::min(least_cost, cost);
        size = static_cast<Points>(savings_tuning.size_step * double(std::min(size, fullest)));
    }
    return plans;
}

/// The area's own routes, or the cheapest savings plan for it if that is cheaper.
Routes rebuilt(const Area& area, const Control& control) {
    Routes best = area.routes;
    double least_cost = area.problem.price(best);
    for (Routes& plan : size_ladder(area.problem, control)) {
        const double cost = area.problem.price(plan);
        if (cost >= least_cost) continue;
        least_cost = cost;
        best = std::move(plan);
    }
    return area.exported(std::move(best));
}

Routes rebuilt_by_areas(const Problem& problem, const std::vector<Position>& plane, const Routes& feasible,
                        const Control& control) {
    Random random(1);
    const AreaMap map(problem, plane, feasible, problem.site_count() / savings_tuning.area_sites, random);
    std::vector<Routes> parts(map.size());
    parallel_for(map.size(), control.threads, [&](std::size_t index) {
        parts[index] = control.should_stop() ? map.routes(index) : rebuilt(map.area(index), control);
    });
    Routes whole = map.set_aside();
    for (Routes& part : parts) append(whole, std::move(part));
    return whole;
}

}  // namespace

std::vector<Routes> savings_plans(const Problem& problem, const std::vector<Position>& plane,
                                  const Routes& feasible, const Control& control) {
    std::vector<Routes> plans;
    if (problem.site_count() > savings_tuning.most_whole_sites) {
        plans.push_back(rebuilt_by_areas(problem, plane, feasible, control));
        return plans;
    }
    for (Routes& plan : size_ladder(problem, control)) {
        if (control.should_stop()) break;
        const bool complete = make_feasible(problem, plan, savings_tuning.repair_steps, control);
        if (complete) plans.push_back(std::move(plan));
    }
    return plans;
}

}  // namespace milkrun::routing
