#include "milkrun/inventory/solver/model.hpp"

#include <numeric>

#include <fmt/core.h>

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;

double total_demand(const Scenario& scenario) {
    double demand = 0;
    for (const Retailer& retailer : scenario.retailers) demand += scenario.rate(retailer);
    return demand;
}

PointGrid checked_grid(const Scenario& scenario) {
    const std::optional<double> given = scenario.given_base_rate();
    if (given && total_demand(scenario) / *given > max_demand_points)
        throw TooLarge("policy.base_rate makes more than 1e17 demand points. Raise it, or leave it out.");
    return point_grid(scenario);
}

/// Gives each site the largest vehicles that can reach it and still have routes to spare.
void refuse_too_many_routes(const Model& model) {
    const Scenario& scenario = model.scenario;
    if (!scenario.policy.split_deliveries || model.top_rate() == 0) return;
    const std::vector<Vehicle>& fleet = scenario.fleet;
    std::vector<int> largest_first(fleet.size());
    std::iota(largest_first.begin(), largest_first.end(), 0);
    std::stable_sort(largest_first.begin(), largest_first.end(),
                     [&](int a, int b) { return fleet[a].capacity > fleet[b].capacity; });
    std::vector<double> used(fleet.size());
    for (int site = 1; site <= model.problem.site_count(); ++site) {
        double left = scenario.rate(model.retailer(site));
        for (const int type : largest_first) {
            if (left <= 0 || !model.costing.within_shift(2 * model.radii[site], 1, type)) continue;
            const double spare = fleet[type].max_routes ? *fleet[type].max_routes - used[type] : infinity;
            const double wanted = left / model.top_rate(fleet[type]);
            used[type] += std::min(wanted, spare);
            left = wanted <= spare ? 0 : left - spare * model.top_rate(fleet[type]);
        }
    }
    const double routes = std::accumulate(used.begin(), used.end(), 0.0);
    if (routes <= max_plan_routes) return;
    const Vehicle& busiest = fleet[std::max_element(used.begin(), used.end()) - used.begin()];
    throw TooLarge(fmt::format(
        "a demand of {} per {} against a capacity of {} needs {} routes, over the limit of {}. "
        "Check that demand and fleet.capacity are in the same unit; demand_scale converts demands.",
        figure(total_demand(scenario)), scenario.units.time, figure(busiest.capacity),
        figure(std::ceil(routes)), max_plan_routes));
}

Points least_points(const Model& model) {
    const routing::Problem& problem = model.problem;
    Points measure = model.points / std::max(1, problem.site_count());
    for (const routing::VehicleType& type : problem.fleet) {
        if (type.max_routes > 0 && type.full_load > 0) measure = std::min(measure, type.full_load);
    }
    Points least = std::llround(least_share * double(measure));
    if (problem.routes) least = std::min(least, model.points / 2 / *problem.routes);  // Enough for them all.
    return std::max<Points>(least, 1);
}

/// For given tours and intervals the shares are a transportation problem, whose best answer is in multiples
/// of whatever divides all demands and full loads. A cost that is concave in the shares has the same corners.
Points grain_of(const Model& model) {
    const Scenario& scenario = model.scenario;
    const double shortest = model.costing.intervals().shortest();
    std::vector<double> intervals;
    if (scenario.policy.intervals.kind == Intervals::Kind::listed)
        intervals = scenario.policy.intervals.values;
    if (concave_in_shares(scenario)) intervals = {shortest};
    if (intervals.empty()) return 0;
    Points grain = 0;
    for (const routing::Site& site : model.problem.sites) grain = std::gcd(grain, site.points);
    for (const Vehicle& vehicle : scenario.fleet) {
        for (const double interval : intervals) {
            const Points full = model.grid.filling(vehicle.capacity / interval);
            const bool binds = vehicle.max_routes != 0 && interval >= shortest && full < model.points;
            if (binds) grain = std::gcd(grain, full);
        }
    }
    return grain;
}

routing::Sharing sharing_of(const Model& model) {
    const Scenario& scenario = model.scenario;
    if (!scenario.policy.split_deliveries) return {};
    const bool continuous = !scenario.policy.base_rate;
    return {.least = least_points(model),
            .stepped = !concave_in_shares(scenario),
            .continuous = continuous,
            .grain = continuous ? grain_of(model) : 1};
}

/// Makes node 0 as near to each site as the nearest depot that may serve it.
void add_depots(Model& model) {
    const Scenario& scenario = model.scenario;
    routing::Problem& problem = model.problem;
    std::vector<routing::Distances::DepotLegs> nearest(model.nodes.size(), {infinity, infinity});
    nearest[routing::depot] = {};
    const auto legs = [&](int depot, int site) {
        const int home = scenario.depot_node(depot);
        return routing::Distances::DepotLegs{scenario.distances(home, model.nodes[site]),
                                             scenario.distances(model.nodes[site], home)};
    };
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        if (!has_vehicles(scenario, depot)) continue;
        for (int site = 1; site <= problem.site_count(); ++site) {
            if (!allows(model.retailer(site).depot, depot)) continue;
            const auto [out, back] = legs(depot, site);
            nearest[site] = {std::min(nearest[site].out, out), std::min(nearest[site].back, back)};
        }
    }
    const auto beyond = [](double leg, double least) { return least < infinity ? leg - least : 0; };
    problem.depots = {scenario.depot_count(), static_cast<int>(model.nodes.size())};
    for (int site = 1; site <= problem.site_count(); ++site) {
        problem.sites[site].tie = model.retailer(site).depot.value_or(routing::any_depot);
        for (int depot = 0; depot < scenario.depot_count(); ++depot) {
            const auto [out, back] = legs(depot, site);
            problem.depots.further(depot, site) = {beyond(out, nearest[site].out),
                                                   beyond(back, nearest[site].back)};
        }
    }
    for (std::size_t type = 0; type < scenario.fleet.size(); ++type)
        problem.fleet[type].tie = scenario.fleet[type].depot.value_or(routing::any_depot);
    problem.distances = problem.distances.with_depot_legs(std::move(nearest));
}

}  // namespace

Model::Model(const Scenario& source)
    : scenario(source),
      costing(source),
      grid(checked_grid(source)),
      nodes{routing::depot},
      fixed_cost(depots_cost(source)) {
    problem.sites.emplace_back();
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const Retailer& site = scenario.retailers[index];
        if (site.demand <= 0) continue;
        const double rate = scenario.rate(site);
        const Points count = grid.of_demand(rate);
        fixed_cost += scenario.holding(site) * scenario.safety_stock(site);
        problem.sites.push_back(
            {count, scenario.holding(site) * rate / double(count), longest_interval(scenario, site)});
        nodes.push_back(node_of(index));
        points += count;
    }
    problem.distances = std::ssize(nodes) == scenario.distances.size() ? scenario.distances
                                                                       : scenario.distances.subset(nodes);
    problem.cost = std::make_shared<PointCost>(costing, grid);
    for (const Vehicle& vehicle : scenario.fleet) {
        problem.fleet.push_back({.capacity = std::min(points, grid.allowed_by(top_rate(vehicle))),
                                 .full_load = std::min(points, grid.filling(top_rate(vehicle))),
                                 .max_routes = vehicle.max_routes.value_or(routing::unlimited)});
    }
    if (!scenario.more_depots.empty()) add_depots(*this);
    problem.routes = scenario.policy.routes;
    problem.splits = scenario.policy.split_deliveries;
    problem.sharing = sharing_of(*this);

    auto shortest_radii = problem.distances.radii();
    radii_are_shortest = shortest_radii.has_value();
    if (shortest_radii) radii = std::move(*shortest_radii);
    while (radii.size() < nodes.size())
        radii.push_back(problem.distances(routing::depot, static_cast<int>(radii.size())));
    refuse_too_many_routes(*this);
}

double Model::top_rate() const {
    double largest = 0;
    for (const Vehicle& vehicle : scenario.fleet) {
        if (vehicle.max_routes != 0) largest = std::max(largest, top_rate(vehicle));
    }
    return largest;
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
        if (problem.depots.several())
            draft.depot = problem.base_of(problem.totals(route.stops), route.vehicle).depot;
        draft.stops.reserve(route.stops.size());
        for (const auto& [site, share] : route.stops) {
            const double demand = scenario.rate(retailer(site));
            const Points all = problem.sites[site].points;
            const double rate = share == all ? demand : demand * double(share) / double(all);
            draft.stops.push_back({retailer_at(nodes[site]), rate});
        }
        named.push_back(std::move(draft));
    }
    return named;
}

routing::Routes Model::routes(const Drafts& drafts) const {
    constexpr double sum_noise = 1e-10;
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
            const int site = routing::place_in(nodes, node_of(stop.retailer));
            const Points all = problem.sites[site].points;
            Ledger& ledger = ledgers[stop.retailer];
            ledger.rate += stop.rate;
            const double served = ledger.rate / scenario.rate(retailer(site));
            const Points due = served > 1 - sum_noise ? all : std::llround(served * double(all));
            Points share = due - ledger.points;
            if (!problem.splits) share = ledger.largest == &stop ? all : 0;
            if (share <= 0 || ledger.last == &draft) continue;
            ledger.last = &draft;
            ledger.points += share;
            route.stops.push_back({site, share});
        }
        if (!route.stops.empty()) result.push_back(std::move(route));
    }
    return result;
}

}  // namespace milkrun::inventory
