#include "milkrun/routing/certificate/certify.hpp"

#include "milkrun/routing/certificate/column_generation.hpp"
#include "milkrun/routing/construction/unsplit.hpp"
#include "milkrun/routing/exact/set_partitioning.hpp"
#include "milkrun/routing/exact/subsets.hpp"
#include "milkrun/routing/tuning/certificate.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::routing {
namespace {

double work_budget(const Control& control) {
    if (!control.deadline) return certificate_tuning.budget.work;
    return std::max(1.0, machine_speed.pricing_work_per_second * control.threads * control.seconds_left());
}

}  // namespace

Certifier::Certifier(const Problem& problem)
    : problem_(problem), solves_exactly_(!problem.splits && can_solve_exactly(problem)) {
    for (int units = certificate_tuning.grid.most_units; units >= certificate_tuning.grid.fewest_units;
         units /= 2) {
        std::optional<WalkModel> model = WalkModel::on_grid(problem, units);
        if (!model) continue;
        PricingGrid grid(std::move(*model));
        if (grid.exact_work <= certificate_tuning.limits.most_exact_work) grids_.push_back(std::move(grid));
    }
}

/// The finest that leaves the budget enough rounds, or else the coarsest.
const PricingGrid& Certifier::affordable_grid(double budget) const {
    for (const PricingGrid& grid : grids_) {
        const double rounds = grid.model.coarse ? certificate_tuning.grid.rounds_if_coarse
                                                : certificate_tuning.grid.rounds_if_lossless;
        if (grid.exact_work <= budget / rounds) return grid;
    }
    return grids_.back();
}

Certificate Certifier::generate_columns(const Routes& plan, const Control& control) const {
    const double cost = problem_.price(plan);
    if (cost <= 0) return {.bound = 0};
    if (grids_.empty()) return {};
    const Control generating = control.with_share(certificate_tuning.budget.generating_share);
    const double budget = work_budget(generating);
    const double scale = cost / problem_.site_count();
    PricingGrid grid = affordable_grid(budget);
    grid.model.add_costs(problem_, scale);

    ColumnGeneration generation(problem_, grid, budget, generating);
    const std::optional<double> bound = generation.run(plan);
    Certificate certificate;
    if (bound) certificate.bound = *bound * scale;
    Routes pool = generation.pool();
    append(pool, plan);
    certificate.cheaper = recombine(problem_, pool, cost, certificate_tuning.recombination.pivots, control);
    if (certificate.cheaper && problem_.splits) join_splits(problem_, *certificate.cheaper);
    return certificate;
}

Certificate Certifier::certify(const Routes& plan, const Control& control) const {
    ExactResult exact = solves_exactly_ ? solve_exactly(problem_, control) : ExactResult{};
    if (!exact.routes) return generate_columns(plan, control);
    Certificate certificate{.bound = problem_.price(*exact.routes), .exact = true};
    if (certificate.bound < problem_.price(plan)) certificate.cheaper = std::move(exact.routes);
    return certificate;
}

}  // namespace milkrun::routing
