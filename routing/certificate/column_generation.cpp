#include "milkrun/routing/certificate/column_generation.hpp"

#include <cmath>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// Below this, the master's use of its slacks is rounding.
constexpr double no_slack = 1e-7;

/// Shares most of a walk's cost among its sites, partly by the legs beside them and partly by load.
void share_out(const WalkModel& model, const Walk& walk, Duals& duals) {
    const std::vector<Stop>& stops = walk.stops;
    const double stem = model.leg(depot, stops.front().site) + model.leg(stops.back().site, depot);
    const double inner = model.length(stops) - stem;
    const double by_legs =
        certificate_tuning.stabilisation.by_legs_share * (walk.cost - model.cost(stops, walk.vehicle, stem));
    const auto load = static_cast<double>(Route{stops}.points());
    for (std::size_t at = 0; at < stops.size(); ++at) {
        const auto [site, units] = stops[at];
        const double leg_before = at > 0 ? model.leg(stops[at - 1].site, site) : 0;
        const double leg_after = at + 1 < stops.size() ? model.leg(site, stops[at + 1].site) : 0;
        const double share = certificate_tuning.stabilisation.first_dual_share * double(units) /
                             double(model.sites[site].points);
        if (inner > 0) duals.per_visit[site] += share * by_legs * (leg_before + leg_after) / (2 * inner);
        const double per_unit = share * (walk.cost - by_legs) / load;
        if (model.splits) {
            duals.per_unit[site] += per_unit;
        } else {
            duals.per_visit[site] += per_unit * double(units);
        }
    }
}

/// The mean share by which the walks undercut their duals.
double mean_gain(const std::vector<Walk>& walks, const Duals& duals) {
    double gain = 0;
    for (const Walk& walk : walks) gain -= duals.reduced_cost(walk) / walk.cost / double(walks.size());
    return gain;
}

/// The marks of a ruler: 1, 2, 1, 4, 1, 2, 1, 8 and so on.
std::int64_t ruler_mark(unsigned round) {
    return round & -round;
}

}  // namespace

ColumnGeneration::ColumnGeneration(const Problem& problem, const PricingGrid& grid, double budget,
                                   const Control& control)
    : problem_(problem),
      model_(grid.model),
      control_(control),
      master_(model_, problem),
      pricing_(grid, problem.distances.subset(model_.nodes).plane(), control),
      exact_work_(grid.exact_work),
      budget_(std::min(budget, certificate_tuning.budget.most_exact_rounds * exact_work_ +
                                   certificate_tuning.budget.least_work)),
      exact_share_(exact_work_ / (control.deadline ? budget : budget_)) {}

/// The share of the time that is used up; without a deadline, of the work.
double ColumnGeneration::done() const {
    if (!control_.deadline) return work_ / budget_;
    if (*control_.deadline <= began_) return 1;
    return std::chrono::duration<double>(Clock::now() - began_) / (*control_.deadline - began_);
}

/// Once the master is settled, its value caps the bound.
bool ColumnGeneration::little_left_to_win(const Duals& duals) const {
    const double bound = bound_.value_or(0);
    const double plan_cost = problem_.site_count();
    return duals.total - bound < certificate_tuning.budget.least_open_gap * (plan_cost - bound);
}

std::optional<double> ColumnGeneration::run(const Routes& plan) {
    Duals duals(model_.size(), problem_.fleet.size());
    std::vector<Walk> first_walks;
    for (const Route& route : plan) {
        const Walk& walk = first_walks.emplace_back(model_.walk_of(route));
        if (!walk.stops.empty() && walk.cost < infinity) share_out(model_, walk, duals);
    }
    master_.add(std::move(first_walks));

    const int sites = model_.size() - 1;
    int smallest_cell = certificate_tuning.pricing.smallest_cell;
    for (unsigned round = 1; !control_.should_stop(); ++round) {
        control_.report("certify", std::min(1.0, done()));
        duals = solve_master(duals);

        const int cell = static_cast<int>(std::min<std::int64_t>(sites, smallest_cell * ruler_mark(round)));
        const bool last = done() + certificate_tuning.budget.last_round_margin * exact_share_ >= 1;
        const bool exact_is_due =
            work_ - priced_exactly_at_ > certificate_tuning.pricing.work_between_exact * exact_work_;
        const bool exact = last || smallest_cell >= sites || (cell == sites && exact_is_due);
        std::vector<Walk> walks;
        if (exact) {
            walks = price_exactly(duals);
        } else {
            walks = price_in_cells(duals, cell);
        }
        if (last) break;

        const double gain = mean_gain(walks, duals);
        const bool exhausted = walks.empty();
        if (exhausted && cell == smallest_cell) smallest_cell = std::min(sites, 2 * smallest_cell);
        if (gain > certificate_tuning.pricing.rich_gain)
            smallest_cell = std::max(certificate_tuning.pricing.smallest_cell, smallest_cell / 2);
        const bool settled = extend_master(std::move(walks), gain);
        if (settled && exact && (exhausted || little_left_to_win(duals))) break;
    }
    return bound_;
}

Duals ColumnGeneration::solve_master(const Duals& centre) {
    const CertificateTuning::Stabilisation& boxes = certificate_tuning.stabilisation;
    master_.stabilise(centre, boxes.first_width * std::pow(boxes.last_width / boxes.first_width, done()));
    work_ += master_.solve(control_);
    pool_routes(master_.solution());
    return master_.duals();
}

std::vector<Walk> ColumnGeneration::price_in_cells(const Duals& duals, int size) {
    work_ += pricing_.cell_work(size);
    return pricing_.in_cells(duals, size);
}

std::vector<Walk> ColumnGeneration::price_exactly(const Duals& duals) {
    const double done_before = done();
    work_ += exact_work_;
    priced_exactly_at_ = work_;
    auto [walks, bound] = pricing_.exactly(duals);
    exact_share_ = done() - done_before;
    if (bound) bound_ = std::max(bound_.value_or(0), *bound);
    return std::move(walks);
}

bool ColumnGeneration::extend_master(std::vector<Walk> walks, double gain) {
    const double slack = master_.slack_used();
    std::vector<CapacityCut> cuts;
    if (slack < certificate_tuning.cuts.steady_slack && gain < certificate_tuning.cuts.steady_gain)
        cuts = separate_cuts(
            model_, master_.solution(),
            certificate_tuning.cuts.per_round + model_.size() / certificate_tuning.cuts.sites_per_cut);
    master_.prune();
    master_.add(cuts);
    master_.add(std::move(walks));
    return cuts.empty() && slack <= no_slack;
}

void ColumnGeneration::pool_routes(const std::vector<UsedWalk>& solution) {
    const auto is_sliver = [&](const Stop& stop) { return problem_.is_sliver(stop); };
    for (const UsedWalk& used : solution) {
        if (pool_.size() >= certificate_tuning.recombination.most_routes) return;
        Route route = model_.route_of(*used.walk, problem_);
        if (std::any_of(route.stops.begin(), route.stops.end(), is_sliver)) continue;
        const bool is_new = pooled_.insert(route.stops).second;
        if (is_new) pool_.push_back(std::move(route));
    }
}

}  // namespace milkrun::routing
