#include "milkrun/routing/certificate/pricing/walks.hpp"

#include <cmath>
#include <numeric>
#include <set>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Limits& limits = certificate_tuning.limits;
/// Beyond any slack that a cost allows a site's limit.
constexpr double limit_slack = 1e-6;
/// Above zero, since a cost divides by it.
constexpr double lowest_frequency = 1e-300;

/// Shortest paths (Floyd and Warshall), so that leaving a stop out never lengthens a walk.
void close_under_detours(std::vector<float>& legs, std::size_t size) {
    for (std::size_t via = 0; via < size; ++via) {
        const std::vector<float> onward(&legs[via * size], &legs[via * size] + size);
        for (std::size_t from = 0; from < size; ++from) {
            float* const row = &legs[from * size];
            const float first = row[via];
            for (std::size_t to = 0; to < size; ++to) row[to] = std::min(row[to], first + onward[to]);
        }
    }
}

/// The largest unit that loses nothing; 0 if there is none.
Points lossless_unit(const Problem& problem) {
    if (problem.splits) return problem.sharing.grain;
    Points divisor = 0;
    for (const Site& site : problem.sites) divisor = std::gcd(divisor, site.points);
    return divisor;
}

}  // namespace

std::optional<WalkModel> WalkModel::on_grid(const Problem& problem, int most_units) {
    const int count = problem.site_count();
    if (count > limits.most_sites) return std::nullopt;
    const auto lossless = static_cast<double>(lossless_unit(problem));
    const auto largest = static_cast<double>(problem.largest_capacity());
    const double finest = largest / std::min(most_units, limits.most_states / count);

    WalkModel model{.nodes = {depot},
                    .sites = {{}},
                    .shape = problem.cost->shape(),
                    .splits = problem.splits,
                    .symmetric = problem.distances.symmetric()};
    model.coarse = finest > lossless;
    model.unit = model.coarse ? std::ceil(finest) : lossless;
    model.spare_units = model.coarse && problem.splits ? 1 : 0;
    model.capacity = static_cast<int>(largest / model.unit + model.spare_units);
    for (int node = 1; node <= count; ++node) {
        const Site& site = problem.sites[node];
        const Points units = site.points / static_cast<Points>(model.unit);
        if (units == 0) continue;
        model.nodes.push_back(node);
        model.sites.push_back(
            {units, site.weight * double(site.points) / double(units), site.limit * (1 + limit_slack)});
        model.total += units;
    }
    for (CostShape::Line& line : model.shape.lines) line.capacity /= model.unit;
    model.skips_stops = problem.splits ? model.coarse || problem.sharing.continuous : model.size() <= count;
    model.needs_closing = model.skips_stops && !problem.distances.metric();
    if (model.total == 0 || (model.needs_closing && count > limits.most_closed_sites)) return std::nullopt;
    return model;
}

void WalkModel::add_costs(const Problem& problem, double cost_scale) {
    for (Site& site : sites) site.weight /= cost_scale;
    for (CostShape::Line& line : shape.lines) {
        line.fixed /= cost_scale;
        line.per_length /= cost_scale;
        line.per_stop /= cost_scale;
    }
    const std::size_t all_nodes = problem.sites.size();
    std::vector<float> all_legs = problem.distances.table();
    if (needs_closing) close_under_detours(all_legs, all_nodes);
    for (const int from : nodes) {
        for (const int to : nodes) legs.push_back(all_legs[from * all_nodes + to]);
    }
}

double WalkModel::length(const std::vector<Stop>& stops) const {
    double sum = 0;
    int at = depot;
    for (const Stop& stop : stops) {
        sum += leg(at, stop.site);
        at = stop.site;
    }
    return sum + leg(at, depot);
}

Walk WalkModel::priced(double length, std::vector<Stop> stops, int vehicle) const {
    Walk walk{std::move(stops), vehicle};
    if (length == infinity) return walk;
    Totals totals;
    for (const Stop& stop : walk.stops) totals = totals.with(sites[stop.site], stop.points);
    for (const CostShape::Line& line : shape.lines) {
        if (line.vehicle != vehicle) continue;
        const double trip = line.fixed + line.per_length * length + line.per_stop * double(walk.stops.size());
        const double when_full = (double(totals.points) - spare_units) / line.capacity;
        const double lowest = std::max({when_full, 1 / totals.limit, lowest_frequency});
        const auto try_at = [&](double frequency) {
            if (frequency < lowest) return;
            const double cost = trip * frequency + totals.weight / (2 * frequency);
            if (cost >= walk.cost) return;
            walk.cost = cost;
            walk.frequency = frequency;
        };
        const double economic = trip > 0 ? std::sqrt(totals.weight / (2 * trip)) : infinity;
        try_at(std::min(shape.any_up_to, std::max(lowest, economic)));
        for (const double frequency : shape.frequencies) try_at(frequency);
    }
    return walk;
}

Walk WalkModel::walk_of(const Route& route) const {
    std::vector<Stop> stops;
    for (const Stop& stop : route.stops) {
        const Points units = stop.points / static_cast<Points>(unit);
        if (units > 0) stops.push_back({place_in(nodes, stop.site), units});
    }
    return priced(std::move(stops), route.vehicle);
}

Route WalkModel::route_of(const Walk& walk, const Problem& problem) const {
    Route route{{}, walk.vehicle};
    std::set<int> seen;
    for (const auto& [site, units] : walk.stops) {
        const bool first_call = seen.insert(site).second;
        if (!first_call) continue;
        const bool whole = units == sites[site].points;
        route.stops.push_back(
            {nodes[site], whole ? problem.sites[nodes[site]].points : units * Points(unit)});
    }
    return route;
}

}  // namespace milkrun::routing
