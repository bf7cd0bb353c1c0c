#include "milkrun/inventory/days/trip_model.hpp"

#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/routing/geometry/shortest_paths.hpp"

namespace milkrun::inventory {
namespace {

using routing::Distances;
using routing::days::TruckType;

/// A missing road takes this long, so that no trip over it is feasible.
constexpr double hours_without_road = 2 * hours_in_a_day;

TruckType truck_type(const Scenario& scenario, Station station, int days) {
    const Vehicle& vehicle = scenario.fleet[station.vehicle];
    const OpeningHours hours = scenario.depot(station.depot).hours;
    TruckType type{.per_stop = scenario.costs.per_stop,
                   .per_truck = vehicle.per_truck * days,
                   .most_trucks = vehicle.trucks.value_or(max_schedule_trucks),
                   .max_trips = most_trips(vehicle),
                   .capacity = vehicle.capacity * (1 + load_slack),
                   .full_load = vehicle.capacity,
                   .hours_per_length = vehicle.speed && !scenario.times ? 1 / *vehicle.speed : 0,
                   .stop_time = vehicle.stop_time,
                   .load_time = vehicle.load_time,
                   .shift = std::min(vehicle.shift.value_or(infinity), hours.closes - hours.opens),
                   .home = scenario.depot_node(station.depot),
                   .pool = station.vehicle};
    // A tariff in falling bands is the least of its bands' lines.
    double start = 0;
    double charge = vehicle.per_route.value_or(scenario.costs.per_route);
    for (const Band& band : vehicle.per_distance.value_or(scenario.costs.per_distance)) {
        type.lines.push_back({charge - band.rate * start, band.rate});
        if (band.up_to < infinity) charge += band.rate * (band.up_to - start);
        start = band.up_to;
    }
    return type;
}

bool lacks_a_road(const Distances& distances) {
    // Beyond this size no matrix is read, and distances from positions are all finite.
    if (distances.metric() || distances.size() > Distances::max_shortest_path_nodes) return false;
    for (int from = 0; from < distances.size(); ++from) {
        for (int to = 0; to < distances.size(); ++to) {
            if (distances(from, to) == infinity) return true;
        }
    }
    return false;
}

/// The search's sums must stay finite, so a missing road becomes a long one that takes too long.
void set_roads(const Scenario& scenario, routing::days::Problem& problem) {
    problem.distances = scenario.distances;
    problem.times = scenario.times;
    if (!lacks_a_road(scenario.distances) && !(scenario.times && lacks_a_road(*scenario.times))) return;
    std::vector<double> lengths;
    std::vector<double> hours;
    double longest = 0;
    for (int from = 0; from < scenario.distances.size(); ++from) {
        for (int to = 0; to < scenario.distances.size(); ++to) {
            const double length = scenario.distances(from, to);
            const double time = scenario.times ? (*scenario.times)(from, to) : 0;
            if (length < infinity) longest = std::max(longest, length);
            lengths.push_back(length);
            hours.push_back(length < infinity && time < infinity ? time : hours_without_road);
        }
    }
    std::replace(lengths.begin(), lengths.end(), infinity, longest);
    problem.distances = Distances::matrix(std::move(lengths));
    problem.times = Distances::matrix(std::move(hours));
}

}  // namespace

TripModel::TripModel(const Scenario& source, int days) : scenario(source), stations(stations_of(source)) {
    problem.days = days;
    problem.splits = scenario.policy.split_deliveries;
    set_roads(scenario, problem);
    for (const Station station : stations) problem.fleet.push_back(truck_type(scenario, station, days));
    problem.places.resize(scenario.distances.size());
    OpeningHours widest{hours_in_a_day, 0};
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        const auto [opens, closes] = scenario.depot(depot).hours;
        problem.places[scenario.depot_node(depot)] = {opens, closes};
        widest = {std::min(widest.opens, opens), std::max(widest.closes, closes)};
        ways_.push_back(quickest_ways(scenario.depot_node(depot)));
    }
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const Retailer& site = scenario.retailers[index];
        routing::days::Place& place = problem.places[node_of(index)];
        place = {site.hours.opens, site.hours.closes, site.stop_time, site.demand > 0};
        if (site.demand <= 0) continue;
        problem.sites.push_back(node_of(index));
        if (site.hours.opens > widest.opens || site.hours.closes < widest.closes) problem.has_windows = true;
        if (!site.depot) continue;
        place.home = scenario.depot_node(*site.depot);
        problem.has_ties = true;
    }
}

TripModel::Ways TripModel::quickest_ways(int home) const {
    const int nodes = scenario.distances.size();
    const auto way = [&](int from, int to) {
        const double distance = scenario.distances(from, to);
        return scenario.times && distance < infinity ? (*scenario.times)(from, to) : distance;
    };
    const bool direct_is_best = scenario.distances.metric() && !scenario.times;
    if (direct_is_best || nodes > Distances::max_shortest_path_nodes) {
        Ways ways;
        for (int node = 0; node < nodes; ++node) {
            ways.out.push_back(way(home, node));
            ways.back.push_back(way(node, home));
        }
        return ways;
    }
    return {routing::shortest_paths(nodes, home, way),
            routing::shortest_paths(nodes, home, [&](int from, int to) { return way(to, from); })};
}

Reach TripModel::reach(int site, int type) const {
    const int depot = stations[type].depot;
    const Ways& ways = ways_[depot];
    if (ways.out[site] == infinity || ways.back[site] == infinity || !allows(retailer(site).depot, depot))
        return {infinity, infinity, infinity, infinity};
    const Vehicle& vehicle = this->vehicle(type);
    const routing::days::Place& base = problem.places[problem.fleet[type].home];
    const OpeningHours& hours = retailer(site).hours;
    const double pace = scenario.times ? 1 : problem.fleet[type].hours_per_length;
    const double out = vehicle.load_time + pace * ways.out[site];
    const double home = unloading_hours(retailer(site), vehicle) + pace * ways.back[site];
    Reach reach{.arrival = base.opens + out, .hours = out + home};
    reach.back = std::max(reach.arrival, hours.opens) + home;
    reach.excess = std::max(0.0, reach.arrival - hours.closes) + std::max(0.0, reach.back - base.closes) +
                   std::max(0.0, reach.hours - vehicle.shift.value_or(infinity));
    return reach;
}

std::optional<int> TripModel::largest_for(int site) const {
    std::optional<int> largest;
    for (int type = 0; type < std::ssize(problem.fleet); ++type) {
        if (problem.fleet[type].most_trucks == 0 || reach(site, type).excess > hour_tolerance) continue;
        if (!largest || problem.fleet[type].capacity > problem.fleet[*largest].capacity) largest = type;
    }
    return largest;
}

}  // namespace milkrun::inventory
