#include "milkrun/inventory/solver/model.hpp"

#include <utility>

#include <fmt/core.h>

#include "milkrun/inventory/cost/demand_points.hpp"
#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/wording.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;

void refuse_too_many_routes(const Scenario& scenario, double shortest_interval) {
    double demand = 0;
    for (const Retailer& retailer : scenario.retailers) demand += retailer.demand;
    double capacity = 0;
    for (const Vehicle& vehicle : scenario.fleet) {
        if (vehicle.max_routes != 0) capacity = std::max(capacity, vehicle.capacity);
    }
    const double routes = demand * shortest_interval / capacity;
    if (scenario.policy.split_deliveries && routes > max_plan_routes && routes < infinity) {
        throw TooLarge(fmt::format(
            "a demand of {} per {} against a capacity of {} needs {} routes, over the limit of {}. "
            "Check that demand and fleet.capacity are in the same unit; demand_scale converts demands.",
            figure(demand), scenario.units.time, figure(capacity), figure(std::ceil(routes)),
            max_plan_routes));
    }
    if (scenario.policy.base_rate && demand / *scenario.policy.base_rate > 1e17) {
        throw TooLarge("policy.base_rate makes more than 1e17 demand points. Raise it, or leave it out.");
    }
}

}  // namespace

Model::Model(const Scenario& source)
    : scenario(source),
      costing(source),
      base_rate(inventory::base_rate(source)),
      nodes{routing::depot},
      radial({}, {}) {
    const double shortest = costing.intervals().shortest();
    refuse_too_many_routes(scenario, shortest);
    problem.sites.emplace_back();
    for (int node = 1; node <= std::ssize(scenario.retailers); ++node) {
        const Retailer& site = scenario.retailers[node - 1];
        if (site.demand <= 0) continue;
        const Points count = std::max<Points>(1, points_in(site.demand, base_rate));
        problem.sites.push_back(
            {count, scenario.holding(site) * site.demand / double(count), longest_interval(scenario, site)});
        nodes.push_back(node);
        points += count;
    }
    problem.distances = std::ssize(nodes) == scenario.distances.size() ? scenario.distances
                                                                       : scenario.distances.subset(nodes);
    problem.cost = std::make_shared<PointCost>(costing, base_rate);
    for (const Vehicle& vehicle : scenario.fleet) {
        problem.fleet.push_back({std::min(points, points_in(vehicle.capacity / shortest, base_rate)),
                                 vehicle.max_routes.value_or(routing::unlimited)});
    }
    problem.routes = scenario.policy.routes;
    problem.splits = scenario.policy.split_deliveries;

    auto shortest_radii = problem.distances.radii();
    radii_are_shortest = shortest_radii.has_value();
    if (shortest_radii) radii = std::move(*shortest_radii);
    while (radii.size() < nodes.size())
        radii.push_back(problem.distances(routing::depot, static_cast<int>(radii.size())));
    radial = routing::RadialPoints(radii, problem.points_by_node());
}

Drafts Model::drafts(routing::Routes routes) const {
    for (routing::Route& route : routes) {
        if (problem.distances.symmetric() && route.stops.back() < route.stops.front()) {
            std::reverse(route.stops.begin(), route.stops.end());
        }
    }
    std::sort(routes.begin(), routes.end(), [](const routing::Route& a, const routing::Route& b) {
        return std::tie(a.stops, a.vehicle) < std::tie(b.stops, b.vehicle);
    });
    Drafts named;
    named.reserve(routes.size());
    for (const routing::Route& route : routes) {
        Draft draft{.id = fmt::format("R{}", named.size() + 1), .vehicle = route.vehicle};
        draft.stops.reserve(route.stops.size());
        for (const auto& [site, share] : route.stops) {
            const double demand = retailer(site).demand;
            const Points all = problem.sites[site].points;
            draft.stops.push_back(
                {nodes[site] - 1, share == all ? demand : demand * double(share) / double(all)});
        }
        named.push_back(std::move(draft));
    }
    return named;
}

routing::Routes Model::routes(const Drafts& drafts) const {
    struct Ledger {
        double rate = 0;  // Shares are rounded on their running sum, so that the points add up.
        Points points = 0;
        const Draft::Stop* largest = nullptr;
        const Draft* last = nullptr;
    };
    std::vector<Ledger> ledgers(scenario.retailers.size());
    for (const Draft& draft : drafts) {
        for (const Draft::Stop& stop : draft.stops) {
            const Draft::Stop*& largest = ledgers[stop.retailer].largest;
            if (largest == nullptr || stop.rate > largest->rate) largest = &stop;
        }
    }
    routing::Routes result;
    for (const Draft& draft : drafts) {
        routing::Route route;
        for (const Draft::Stop& stop : draft.stops) {
            const int site = static_cast<int>(
                std::lower_bound(nodes.begin(), nodes.end(), stop.retailer + 1) - nodes.begin());
            const Points all = problem.sites[site].points;
            Ledger& ledger = ledgers[stop.retailer];
            ledger.rate += stop.rate;
            Points share =
                std::min<Points>(all, std::llround(ledger.rate / retailer(site).demand * double(all))) -
                ledger.points;
            if (!problem.splits) share = ledger.largest == &stop ? all : 0;
            if (share <= 0 || std::exchange(ledger.last, &draft) == &draft) continue;
            ledger.points += share;
            route.stops.push_back({site, share});
        }
        if (!route.stops.empty()) result.push_back(std::move(route));
    }
    return result;
}

}  // namespace milkrun::inventory
