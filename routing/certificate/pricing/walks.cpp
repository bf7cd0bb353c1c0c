#include "milkrun/routing/certificate/pricing/walks.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "milkrun/routing/certificate/certify.hpp"

namespace milkrun::routing {
namespace {

/// Sites times units. Pricing takes 256 bytes for each, on each thread.
constexpr int max_states = 1'500'000;
constexpr int max_closed_sites = 1'500;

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

}  // namespace

std::optional<WalkModel> WalkModel::of(const Problem& problem, double cost_scale, int max_units) {
    const int count = problem.site_count();
    if (count > max_certified_sites) return std::nullopt;
    Points divisor = 0;
    for (const Site& site : problem.sites) divisor = std::gcd(divisor, site.points);
    if (problem.splits) divisor = problem.sharing.grain;
    const auto largest = static_cast<double>(problem.largest_capacity());
    const double finest = largest / std::min(max_units, max_states / count);
    const bool coarse = finest > double(divisor);

    WalkModel model{
        .nodes = {depot}, .sites = {{}}, .shape = problem.cost->shape(), .splits = problem.splits};
    model.coarse = coarse;
    model.unit = coarse ? std::ceil(finest) : double(divisor);
    model.spare_units = coarse && problem.splits ? 1 : 0;
    model.capacity = static_cast<int>(largest / model.unit + model.spare_units);
    for (int node = 1; node <= count; ++node) {
        const Site& site = problem.sites[node];
        const Points units = site.points / static_cast<Points>(model.unit);
        if (units == 0) continue;
        model.nodes.push_back(node);
        model.sites.push_back({units, site.weight * model.unit / cost_scale, site.limit * (1 + 1e-6)});
        model.total += units;
    }
    for (CostShape::Line& line : model.shape.lines) {
        line = {line.vehicle, line.fixed / cost_scale, line.per_length / cost_scale,
                line.per_stop / cost_scale, line.capacity / model.unit};
    }

    model.skips_stops = problem.splits ? coarse || problem.sharing.continuous : model.size() <= count;
    const bool needs_closing = model.skips_stops && !problem.distances.metric();
    if (model.total == 0 || (needs_closing && count > max_closed_sites)) return std::nullopt;
    std::vector<float> legs = problem.distances.table();
    if (needs_closing) close_under_detours(legs, count + 1);
    for (const int from : model.nodes) {
        for (const int to : model.nodes) model.legs.push_back(legs[std::size_t(from) * (count + 1) + to]);
    }
    return model;
}

double WalkModel::length(const std::vector<Stop>& stops) const {
    double sum = 0;
    int at = depot;
    for (const Stop& stop : stops) sum += leg(std::exchange(at, stop.site), stop.site);
    return sum + leg(at, depot);
}

double WalkModel::cost(const std::vector<Stop>& stops, int vehicle, double length) const {
    Totals totals;
    for (const Stop& stop : stops) totals = totals.with(sites[stop.site], stop.points);
    double least = infinity;
    for (const CostShape::Line& line : shape.lines) {
        if (line.vehicle != vehicle || length == infinity) continue;
        const double trip = line.fixed + line.per_length * length + line.per_stop * double(stops.size());
        const double lowest =
            std::max({(double(totals.points) - spare_units) / line.capacity, 1 / totals.limit, 1e-300});
        const auto try_at = [&](double frequency) {
            if (frequency >= lowest)
                least = std::min(least, trip * frequency + totals.weight / (2 * frequency));
        };
        try_at(std::min(shape.any_up_to,
                        std::max(lowest, trip > 0 ? std::sqrt(totals.weight / (2 * trip)) : infinity)));
        for (const double frequency : shape.frequencies) try_at(frequency);
    }
    return least;
}

Walk WalkModel::walk_of(const Route& route) const {
    Walk walk{.vehicle = route.vehicle};
    for (const Stop& stop : route.stops) {
        const auto site = std::lower_bound(nodes.begin(), nodes.end(), stop.site);
        const Points units = stop.points / static_cast<Points>(unit);
        if (units > 0) walk.stops.push_back({static_cast<int>(site - nodes.begin()), units});
    }
    walk.cost = cost(walk.stops, walk.vehicle, length(walk.stops));
    return walk;
}

}  // namespace milkrun::routing
