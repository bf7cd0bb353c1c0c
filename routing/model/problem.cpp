#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

std::vector<Points> Problem::points_by_node() const {
    std::vector<Points> points;
    points.reserve(sites.size());
    for (const Site& site : sites) points.push_back(site.points);
    return points;
}

Points Problem::largest_capacity() const {
    Points largest = 0;
    for (const VehicleType& type : fleet) {
        if (type.max_routes > 0) largest = std::max(largest, type.capacity);
    }
    return largest;
}

Points Problem::largest_full_load() const {
    Points largest = 0;
    for (const VehicleType& type : fleet) {
        if (type.max_routes > 0) largest = std::max(largest, type.full_load);
    }
    return largest;
}

std::vector<int> Problem::route_limits() const {
    std::vector<int> limits;
    for (const VehicleType& type : fleet) limits.push_back(type.max_routes);
    return limits;
}

bool Problem::counts_routes() const {
    return routes || std::any_of(fleet.begin(), fleet.end(),
                                 [](const auto& type) { return type.max_routes != unlimited; });
}

Totals Problem::totals(std::span<const Stop> stops) const {
    Totals sum{.length = distances.length(stops), .stops = static_cast<int>(stops.size())};
    for (const Stop& stop : stops) sum = sum.with(sites[stop.site], stop.points);
    if (stops.empty()) return sum;
    sum.first = stops.front().site;
    sum.last = stops.back().site;
    return sum;
}

Choice Problem::cheapest(const Totals& totals) const {
    Choice best;
    for (int vehicle = 0; vehicle < std::ssize(fleet); ++vehicle) {
        if (fleet[vehicle].max_routes == 0) continue;
        const double price = route_cost(totals, vehicle);
        if (price < best.cost) best = {price, vehicle};
    }
    return best;
}

std::vector<Points> Problem::unserved(const Routes& plan) const {
    std::vector<Points> owed = points_by_node();
    for (const Route& route : plan) {
        if (route.vehicle == no_vehicle) continue;
        for (const Stop& stop : route.stops) owed[stop.site] -= stop.points;
    }
    return owed;
}

std::vector<Stop> Problem::unserved_stops(const Routes& plan) const {
    const std::vector<Points> owed = unserved(plan);
    std::vector<Stop> stops;
    for (int site = 1; site <= site_count(); ++site) {
        if (owed[site] > 0) stops.push_back({site, owed[site]});
    }
    return stops;
}

double Problem::price(const Routes& plan) const {
    if (routes && *routes != std::ssize(plan)) return infinity;
    std::vector<int> used(fleet.size());
    double sum = 0;
    for (const Route& route : plan) {
        if (route.vehicle == no_vehicle) return infinity;
        ++used[route.vehicle];
        if (used[route.vehicle] > fleet[route.vehicle].max_routes) return infinity;
        sum += route_cost(totals(route.stops), route.vehicle);
    }
    return sum;
}

}  // namespace milkrun::routing
