#include "milkrun/routing/search/areas.hpp"

#include <cmath>
#include <numbers>

#include "milkrun/routing/model/copies.hpp"

namespace milkrun::routing {

Routes Area::exported(Routes local) const {
    for (Route& route : local) {
        for (Stop& stop : route.stops) stop.site = nodes[stop.site];
    }
    return local;
}

AreaMap::AreaMap(const Problem& problem, const std::vector<Position>& plane, const Routes& routes, int count,
                 Random& random)
    : problem_(problem), routes_(routes) {
    for (const VehicleType& type : problem.fleet) spare_.push_back(type.max_routes);
    std::vector<Centre> centres;
    // Under a stepped cost, several equal routes may be worth trading for a mix of others.
    Copies copies(problem.sharing.stepped ? 8 : 2);
    for (int index = 0; index < std::ssize(routes); ++index) {
        --spare_[routes[index].vehicle];
        if (copies.is_surplus(routes[index])) {
            set_aside_.push_back(routes[index]);
            continue;
        }
        // Halfway between the centre and some stop, so that a border does not always part the same routes.
        const std::vector<Stop>& stops = routes[index].stops;
        Position sum;
        for (const Stop& stop : stops) sum = {sum.x + plane[stop.site].x, sum.y + plane[stop.site].y};
        const Position some = plane[stops[random.below(stops.size())].site];
        const auto size = static_cast<double>(stops.size());
        centres.push_back({{(sum.x / size + some.x) / 2, (sum.y / size + some.y) / 2}, index});
    }
    halve(centres, count, random);
    lucky_ = random.below(members_.size());
}

void AreaMap::halve(std::span<Centre> centres, int count, Random& random) {
    if (count < 2 || centres.size() < 2) {
        std::vector<int>& members = members_.emplace_back();
        for (const Centre& centre : centres) members.push_back(centre.route);
        return;
    }
    // Of two directions at right angles, cut across the one in which the routes spread more.
    const double turn = random.unit() * std::numbers::pi;
    const auto project = [&](double angle) {
        const Position along{std::cos(angle), std::sin(angle)};
        double mean = 0;
        for (Centre& centre : centres) mean += centre.key = centre.at.x * along.x + centre.at.y * along.y;
        mean /= double(centres.size());
        double spread = 0;
        for (const Centre& centre : centres) spread += std::abs(centre.key - mean);
        return spread;
    };
    const double first_spread = project(turn);
    if (project(turn + std::numbers::pi / 2) < first_spread) project(turn);
    std::sort(centres.begin(), centres.end(), [](const Centre& a, const Centre& b) {
        return std::pair(a.key, a.route) < std::pair(b.key, b.route);
    });

    const auto stops_of = [&](const Centre& centre) { return std::ssize(routes_[centre.route].stops); };
    std::ptrdiff_t total = 0;
    for (const Centre& centre : centres) total += stops_of(centre);
    std::size_t cut = 1;
    for (auto taken = stops_of(centres[0]);
         cut + 1 < centres.size() && taken + stops_of(centres[cut]) / 2 < total * (count / 2) / count;
         ++cut) {
        taken += stops_of(centres[cut]);
    }
    halve(centres.first(cut), count / 2, random);
    halve(centres.subspan(cut), count - count / 2, random);
}

Routes AreaMap::routes(std::size_t area) const {
    Routes own;
    for (const int route : members_[area]) own.push_back(routes_[route]);
    return own;
}

Area AreaMap::area(std::size_t index) const {
    Area area{.routes = routes(index), .nodes = {depot}};
    for (const Route& route : area.routes) {
        for (const Stop& stop : route.stops) area.nodes.push_back(stop.site);
    }
    std::vector<int>& nodes = area.nodes;
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

    Problem& part = area.problem;
    part = {.distances = problem_.distances.subset(nodes),
            .cost = problem_.cost,
            .fleet = problem_.fleet,
            .splits = problem_.splits,
            .sharing = problem_.sharing,
            .stop_penalty = problem_.stop_penalty};
    if (problem_.routes) part.routes = static_cast<int>(area.routes.size());
    for (const int node : nodes)
        part.sites.push_back({0, problem_.sites[node].weight, problem_.sites[node].limit});
    const std::size_t turn = (index + size() - lucky_) % size();
    for (std::size_t type = 0; type < part.fleet.size(); ++type) {
        if (part.fleet[type].max_routes == unlimited) continue;
        part.fleet[type].max_routes = static_cast<int>((spare_[type] + size() - 1 - turn) / size());
    }
    for (Route& route : area.routes) {
        int& allowed = part.fleet[route.vehicle].max_routes;
        if (allowed != unlimited) ++allowed;
        for (Stop& stop : route.stops) {
            stop.site =
                static_cast<int>(std::lower_bound(nodes.begin(), nodes.end(), stop.site) - nodes.begin());
            part.sites[stop.site].points += stop.points;
        }
    }
    return area;
}

}  // namespace milkrun::routing
