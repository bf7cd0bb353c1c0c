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

Running best_running(const CostShape& shape, const Totals& totals, int vehicle, double spare_room) {
    Running best;
    if (totals.length == infinity) return best;
    for (const CostShape::Line& line : shape.lines) {
        if (line.vehicle != vehicle) continue;
        const double trip = line.fixed + line.per_length * totals.length + line.per_stop * totals.stops;
        const double when_full = (double(totals.points) - spare_room) / line.capacity;
        const double lowest = std::max({when_full, 1 / totals.limit, lowest_frequency});
        const auto try_at = [&](double frequency) {
            if (frequency < lowest) return;
            const double cost = trip * frequency + totals.weight / (2 * frequency);
            if (cost < best.cost) best = {cost, frequency};
        };
        const double economic = trip > 0 ? std::sqrt(totals.weight / (2 * trip)) : infinity;
        try_at(std::min(shape.any_up_to, std::max(lowest, economic)));
        for (const double frequency : shape.frequencies) try_at(frequency);
    }
    return best;
}

std::optional<WalkModel> WalkModel::on_grid(const Problem& problem, int most_units) {
    const int count = problem.site_count();
    if (count > limits.most_sites) return std::nullopt;
    const auto lossless = static_cast<double>(lossless_unit(problem));
    const auto largest = static_cast<double>(problem.largest_capacity());
    const double finest = largest / std::min(most_units, limits.most_states / count);

    WalkModel model{.sites = {{}},
                    .shape = problem.cost->shape(),
                    .splits = problem.splits,
                    .symmetric = problem.distances.symmetric()};
    model.coarse = finest > lossless;
    model.unit = model.coarse ? std::ceil(finest) : lossless;
    model.spare_units = model.coarse ? 1 : 0;
    model.capacity = static_cast<int>(largest / model.unit + model.spare_units);
    const auto unit = static_cast<Points>(model.unit);
    bool has_small_sites = false;
    for (int node = 1; node <= count; ++node) {
        const Site& site = problem.sites[node];
        model.sites.push_back({.units = site.points / unit,
                               .remainder = double(site.points % unit) / model.unit,
                               .weight = site.weight * model.unit,
                               .limit = site.limit * (1 + limit_slack)});
        model.total += site.points / unit;
        has_small_sites = has_small_sites || site.points < unit;
    }
    for (CostShape::Line& line : model.shape.lines) line.capacity /= model.unit;
    model.skips_stops = problem.splits ? model.coarse || problem.sharing.continuous : has_small_sites;
    model.needs_closing = model.skips_stops && !problem.distances.metric();
    if (model.total == 0 || (model.needs_closing && count > limits.most_closed_sites)) return std::nullopt;
    return model;
}

void WalkModel::add_costs(const Problem& problem, double scale) {
    cost_scale = scale;
    for (GridSite& site : sites) site.weight /= cost_scale;
    for (CostShape::Line& line : shape.lines) {
        line.fixed /= cost_scale;
        line.per_length /= cost_scale;
        line.per_stop /= cost_scale;
    }
    legs = problem.distances.table();
    if (needs_closing) close_under_detours(legs, sites.size());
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

Walk WalkModel::priced(std::vector<Stop> stops, int vehicle) const {
    Totals totals{.length = length(stops), .stops = static_cast<int>(stops.size())};
    for (const auto& [site, units] : stops)
        totals = totals.with({.weight = sites[site].weight, .limit = sites[site].limit}, units);
    const Running running = best_running(shape, totals, vehicle, spare_units);
    return {std::move(stops), vehicle, running.cost, running.frequency};
}

std::vector<Stop> WalkModel::rounded(const std::vector<Stop>& stops, double offset) const {
    std::vector<Stop> result;
    double carried = offset;
    for (const auto& [site, points] : stops) {
        carried += double(points) / unit;
        const auto units = static_cast<Points>(carried);
        carried -= double(units);
        if (units > 0) result.push_back({site, std::min(units, sites[site].largest_drop())});
    }
    return result;
}

std::vector<Stop> WalkModel::in_points(std::vector<Stop> stops, const Problem& problem) const {
    for (auto& [site, load] : stops)
        load = load >= sites[site].units ? problem.sites[site].points : load * Points(unit);
    return stops;
}

Route WalkModel::route_of(const Walk& walk, const Problem& problem) const {
    Route route{{}, walk.vehicle};
    std::set<int> seen;
    for (const Stop& stop : in_points(walk.stops, problem)) {
        const bool first_call = seen.insert(stop.site).second;
        if (first_call) route.stops.push_back(stop);
    }
    return route;
}

}  // namespace milkrun::routing
