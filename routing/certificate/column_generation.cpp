#include "milkrun/routing/certificate/column_generation.hpp"

#include <cmath>

namespace milkrun::routing {
namespace {

constexpr int smallest_cell = 24;
/// The boxes narrow from the first of these shares to the last, as time goes by.
constexpr double first_box = 0.1;
constexpr double last_box = 0.003;

}  // namespace

Generator::Generator(const Problem& problem, const WalkModel& model, double budget, const Control& control)
    : problem_(problem),
      model_(model),
      control_(control),
      master_(model, problem),
      pricing_(model, problem.distances.subset(model.nodes).plane(), control),
      budget_(std::min(budget, 3'000 * exact_work(model) + 1e6)),
      exact_share_(exact_work(model) / (control.deadline ? budget : budget_)) {}

/// The share of the time that is used up; without a deadline, of the work.
double Generator::done() const {
    if (!control_.deadline) return work_ / budget_;
    return *control_.deadline > began_
               ? std::chrono::duration<double>(Clock::now() - began_) / (*control_.deadline - began_)
               : 1;
}

std::optional<double> Generator::run(const Routes& plan) {
    std::vector<Walk> walks;
    for (const Route& route : plan) walks.push_back(model_.walk_of(route));
    Prices prices = shared_out(walks);
    master_.add(std::move(walks));
    const int sites = model_.size() - 1;
    int smallest = smallest_cell;
    for (unsigned round = 1; !control_.should_stop(); ++round) {
        control_.report("certify", std::min(1.0, done()));
        master_.centre_on(prices, first_box * std::pow(last_box / first_box, done()));
        work_ += master_.solve(control_);
        prices = master_.prices();
        pool_routes(master_.solution());

        // Small cells are priced most often. The sizes follow the marks of a ruler: 1, 2, 1, 4, 1, 2, 1, 8.
        const int size =
            static_cast<int>(std::min<std::int64_t>(sites, std::int64_t{smallest} * (round & -round)));
        const bool last = done() + 1.5 * exact_share_ >= 1;
        const bool exact = last || smallest >= sites ||
                           (size == sites && work_ - priced_exactly_at_ > 4 * exact_work(model_));
        if (!exact) work_ += pricing_.cell_work(size);
        walks = exact ? price_exactly(prices) : pricing_.in_cells(prices, size);
        if (last) break;

        double gain = 0;  // The mean share by which the new walks undercut their prices.
        for (const Walk& walk : walks) gain -= prices.reduced_cost(walk) / walk.cost / double(walks.size());
        if (size == smallest && walks.empty()) smallest = std::min(sites, 2 * smallest);
        if (gain > 0.01) smallest = std::max(smallest_cell, smallest / 2);
        // Once the master is settled, its value caps the bound. Stop when little of the gap is left to win.
        const bool exhausted = walks.empty();
        const double open = prices.total - bound_.value_or(0);
        const bool settled = extend_master(std::move(walks), gain);
        if (settled && exact && (exhausted || open < 0.02 * (problem_.site_count() - bound_.value_or(0))))
            break;
    }
    return bound_;
}

std::vector<Walk> Generator::price_exactly(const Prices& prices) {
    const double done_before = done();
    priced_exactly_at_ = work_ += exact_work(model_);
    auto [walks, bound] = pricing_.exactly(prices);
    exact_share_ = done() - done_before;
    if (bound) bound_ = std::max(bound_.value_or(0), *bound);
    return std::move(walks);
}

bool Generator::extend_master(std::vector<Walk> walks, double gain) {
    const double strain = master_.strain();
    const bool steady = strain < 0.1 && gain < 0.02;  // Cuts on a solution that is still in flux are wasted.
    const std::vector<Cut> cuts =
        steady ? find_cuts(model_, master_.solution(), 10 + model_.size() / 20) : std::vector<Cut>{};
    master_.prune();
    master_.add(cuts);
    master_.add(std::move(walks));
    return cuts.empty() && strain <= 1e-7;
}

/// First prices: most of each route's cost among its sites, partly by the legs beside them and partly by
/// load.
Prices Generator::shared_out(const std::vector<Walk>& walks) const {
    constexpr double most = 0.93;
    const std::vector<double> zeros(model_.size());
    Prices prices{zeros, zeros, {}, {}, zeros};
    for (const auto& [stops, vehicle, cost] : walks) {
        if (stops.empty() || cost == infinity) continue;
        const double stem = model_.leg(depot, stops.front().site) + model_.leg(stops.back().site, depot);
        const double inner = model_.length(stops) - stem;
        const double local = 0.7 * (cost - model_.cost(stops, vehicle, stem));
        const auto load = static_cast<double>(Route{stops}.points());
        for (std::size_t at = 0; at < stops.size(); ++at) {
            const auto [site, units] = stops[at];
            const double beside = (at > 0 ? model_.leg(stops[at - 1].site, site) : 0) +
                                  (at + 1 < stops.size() ? model_.leg(site, stops[at + 1].site) : 0);
            const double share = most * double(units) / double(model_.sites[site].points);
            if (inner > 0) prices.per_visit[site] += share * local * beside / (2 * inner);
            const double per_unit = share * (cost - local) / load;
            (model_.splits ? prices.per_unit : prices.per_visit)[site] +=
                model_.splits ? per_unit : per_unit * double(units);
        }
    }
    return prices;
}

void Generator::pool_routes(const std::vector<UsedWalk>& solution) {
    constexpr std::size_t most_pooled = 30'000;
    for (const auto& [walk, times] : solution) {
        Route route{{}, walk->vehicle};
        std::set<int> seen;
        for (const auto& [site, units] : walk->stops) {
            const int node = model_.nodes[site];
            const bool whole = units == model_.sites[site].points;
            if (seen.insert(site).second)
                route.stops.push_back(
                    {node, whole ? problem_.sites[node].points : units * Points(model_.unit)});
        }
        const auto is_sliver = [&](const Stop& stop) { return problem_.is_sliver(stop); };
        if (std::any_of(route.stops.begin(), route.stops.end(), is_sliver)) continue;
        if (pool_.size() < most_pooled && pooled_.insert(route.stops).second)
            pool_.push_back(std::move(route));
    }
}

}  // namespace milkrun::routing
