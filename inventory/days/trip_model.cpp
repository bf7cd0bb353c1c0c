#include "milkrun/inventory/days/trip_model.hpp"

#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/routing/geometry/shortest_paths.hpp"

namespace milkrun::inventory {
namespace {

using routing::depot;
using routing::Distances;
using routing::days::TruckType;

/// A missing road takes this long, so that no trip over it is feasible.
constexpr double hours_without_road = 2 * hours_in_a_day;

TruckType truck_type(const Scenario& scenario, const Vehicle& vehicle, int days) {
    TruckType type{.per_stop = scenario.costs.per_stop,
                   .per_truck = vehicle.per_truck * days,
                   .most_trucks = vehicle.trucks.value_or(max_schedule_trucks),
                   .max_trips = most_trips(vehicle),
                   .capacity = vehicle.capacity * (1 + load_slack),
                   .full_load = vehicle.capacity,
                   .hours_per_length = vehicle.speed && !scenario.times ? 1 / *vehicle.speed : 0,
                   .stop_time = vehicle.stop_time,
                   .load_time = vehicle.load_time,
                   .shift = std::min(vehicle.shift.value_or(infinity),
                                     scenario.depot_hours.closes - scenario.depot_hours.opens),
                   .home = depot};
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

TripModel::TripModel(const Scenario& source, int days) : scenario(source) {
    problem.days = days;
    problem.splits = scenario.policy.split_deliveries;
    set_roads(scenario, problem);
    for (const Vehicle& vehicle : scenario.fleet)
        problem.fleet.push_back(truck_type(scenario, vehicle, days));
    const OpeningHours& depot_hours = scenario.depot_hours;
    problem.places.push_back({depot_hours.opens, depot_hours.closes});
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const Retailer& site = scenario.retailers[index];
        problem.places.push_back({site.hours.opens, site.hours.closes, site.stop_time, site.demand > 0});
        if (site.demand <= 0) continue;
        problem.sites.push_back(node_of(index));
        if (site.hours.opens > depot_hours.opens || site.hours.closes < depot_hours.closes)
            problem.has_windows = true;
    }
    find_quickest_ways();
}

void TripModel::find_quickest_ways() {
    const int nodes = scenario.distances.size();
    const auto way = [&](int from, int to) {
        const double distance = scenario.distances(from, to);
        return scenario.times && distance < infinity ? (*scenario.times)(from, to) : distance;
    };
    const bool direct_is_best = scenario.distances.metric() && !scenario.times;
    if (direct_is_best || nodes > Distances::max_shortest_path_nodes) {
        for (int node = 0; node < nodes; ++node) {
            way_out_.push_back(way(depot, node));
            way_back_.push_back(way(node, depot));
        }
        return;
    }
    way_out_ = routing::shortest_paths(nodes, depot, way);
    way_back_ = routing::shortest_paths(nodes, depot, [&](int from, int to) { return way(to, from); });
}

Reach TripModel::reach(int site, int type) const {
    if (way_out_[site] == infinity || way_back_[site] == infinity)
        return {infinity, infinity, infinity, infinity};
    const Vehicle& vehicle = scenario.fleet[type];
    const OpeningHours& hours = retailer(site).hours;
    const double pace = scenario.times ? 1 : problem.fleet[type].hours_per_length;
    const double out = vehicle.load_time + pace * way_out_[site];
    const double home = unloading_hours(retailer(site), vehicle) + pace * way_back_[site];
    Reach reach{.arrival = scenario.depot_hours.opens + out, .hours = out + home};
    reach.back = std::max(reach.arrival, hours.opens) + home;
    reach.excess = std::max(0.0, reach.arrival - hours.closes) +
                   std::max(0.0, reach.back - scenario.depot_hours.closes) +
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
