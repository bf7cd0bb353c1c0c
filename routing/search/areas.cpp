#include "milkrun/routing/search/areas.hpp"

#include <cmath>
#include <numbers>

#include "milkrun/routing/model/copies.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::routing {
namespace {

/// Halfway between a route's centre and some stop, so that a border does not always part the same routes.
Position place_of(const Route& route, const std::vector<Position>& plane, Random& random) {
    Position sum;
    for (const Stop& stop : route.stops) sum = {sum.x + plane[stop.site].x, sum.y + plane[stop.site].y};
    const Position some = plane[route.stops[random.below(route.stops.size())].site];
    const auto size = static_cast<double>(route.stops.size());
    return {(sum.x / size + some.x) / 2, (sum.y / size + some.y) / 2};
}

/// The depot and the routes' sites, rising.
std::vector<int> nodes_of(const Routes& routes) {
    std::vector<int> nodes{depot};
    for (const Route& route : routes) {
        for (const Stop& stop : route.stops) nodes.push_back(stop.site);
    }
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

}  // namespace

Routes Area::exported(Routes local) const {
    for (Route& route : local) {
        for (Stop& stop : route.stops) stop.site = nodes[stop.site];
    }
    return local;
}

AreaMap::AreaMap(const Problem& problem, const std::vector<Position>& plane, const Routes& routes, int count,
                 Random& random)
    : problem_(problem), routes_(routes), spare_(problem.route_limits()) {
    const SearchTuning::Parallel& tuning = search_tuning.parallel;
    Copies copies(problem.sharing.stepped ? tuning.copies_if_stepped : tuning.copies);
    std::vector<Centre> centres;
    for (int index = 0; index < std::ssize(routes); ++index) {
        const Route& route = routes[index];
        --spare_[route.vehicle];
        const bool surplus = copies.count_is_surplus(route);
        if (surplus) {
            set_aside_.push_back(route);
        } else {
            centres.push_back({place_of(route, plane, random), index});
        }
    }
    halve(centres, count, random);
    lucky_ = random.below(members_.size());
}

/// Sets each centre's key to its place along a direction, and returns how widely they spread there.
double AreaMap::project(std::span<Centre> centres, double angle) {
    const Position along{std::cos(angle), std::sin(angle)};
    double sum = 0;
    for (Centre& centre : centres) {
        centre.key = centre.at.x * along.x + centre.at.y * along.y;
        sum += centre.key;
    }
    const double mean = sum / double(centres.size());
    double spread = 0;
    for (const Centre& centre : centres) spread += std::abs(centre.key - mean);
    return spread;
}

/// How many of the centres hold the stops of half the areas, rounded down. It leaves one on either side.
std::size_t AreaMap::first_half(std::span<const Centre> centres, int count) const {
    const auto stops_of = [&](const Centre& centre) { return std::ssize(routes_[centre.route].stops); };
    std::ptrdiff_t total = 0;
    for (const Centre& centre : centres) total += stops_of(centre);
    const std::ptrdiff_t wanted = total * (count / 2) / count;
    std::ptrdiff_t taken = stops_of(centres.front());
    std::size_t size = 1;
    while (size + 1 < centres.size() && taken + stops_of(centres[size]) / 2 < wanted) {
        taken += stops_of(centres[size]);
        ++size;
    }
    return size;
}

void AreaMap::halve(std::span<Centre> centres, int count, Random& random) {
    if (count < 2 || centres.size() < 2) {
        std::vector<int>& members = members_.emplace_back();
        for (const Centre& centre : centres) members.push_back(centre.route);
        return;
    }
    // Of two directions at right angles, cut across the one in which the routes spread more.
    const double angle = random.unit() * std::numbers::pi;
    const double spread_along = project(centres, angle);
    const double spread_across = project(centres, angle + std::numbers::pi / 2);
    if (spread_across < spread_along) project(centres, angle);
    std::sort(centres.begin(), centres.end(), [](const Centre& a, const Centre& b) {
        return std::pair(a.key, a.route) < std::pair(b.key, b.route);
    });
    const std::size_t size = first_half(centres, count);
    halve(centres.first(size), count / 2, random);
    halve(centres.subspan(size), count - count / 2, random);
}

Routes AreaMap::routes(std::size_t area) const {
    Routes own;
    for (const int route : members_[area]) own.push_back(routes_[route]);
    return own;
}

/// An area may use the vehicles that its routes have, and its share of the spare ones.
std::vector<VehicleType> AreaMap::fleet_of(std::size_t area) const {
    std::vector<VehicleType> fleet = problem_.fleet;
    const std::size_t turn = (area + size() - lucky_) % size();
    for (std::size_t type = 0; type < fleet.size(); ++type) {
        if (fleet[type].max_routes == unlimited) continue;
        fleet[type].max_routes = static_cast<int>((spare_[type] + size() - 1 - turn) / size());
    }
    for (const int route : members_[area]) {
        int& allowed = fleet[routes_[route].vehicle].max_routes;
        if (allowed != unlimited) ++allowed;
    }
    return fleet;
}

Area AreaMap::area(std::size_t index) const {
    Area area{.routes = routes(index)};
    area.nodes = nodes_of(area.routes);
    Problem& part = area.problem;
    part = {.distances = problem_.distances.subset(area.nodes),
            .cost = problem_.cost,
            .fleet = fleet_of(index),
            .splits = problem_.splits,
            .sharing = problem_.sharing,
            .stop_penalty = problem_.stop_penalty,
            .depots = problem_.depots.subset(area.nodes)};
    if (problem_.routes) part.routes = static_cast<int>(area.routes.size());
    for (const int node : area.nodes) {
        part.sites.push_back(problem_.sites[node]);
        part.sites.back().points = 0;
    }
    for (Route& route : area.routes) {
        for (Stop& stop : route.stops) {
            stop.site = place_in(area.nodes, stop.site);
            part.sites[stop.site].points += stop.points;
        }
    }
    return area;
}

}  // namespace milkrun::routing
