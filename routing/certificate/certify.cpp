#include "milkrun/routing/certificate/certify.hpp"

#include "milkrun/routing/certificate/column_generation.hpp"
#include "milkrun/routing/construction/unsplit.hpp"
#include "milkrun/routing/exact/set_partitioning.hpp"
#include "milkrun/routing/exact/subsets.hpp"

namespace milkrun::routing {
namespace {

constexpr double default_budget = 6e10;
constexpr double work_per_thread_second = 6e8;

/// The finest grid of loads that leaves the budget enough rounds. A grid that loses nothing is worth fewer.
std::optional<WalkModel> affordable_model(const Problem& problem, double cost_scale, double budget) {
    for (int units = 4'096;; units /= 2) {
        std::optional<WalkModel> model = WalkModel::of(problem, cost_scale, units);
        if (!model) return std::nullopt;
        const double work = exact_work(*model);
        if (work <= std::min(max_exact_work, budget / (model->coarse ? 40 : 6))) return model;
        if (units <= 512) return work <= max_exact_work ? model : std::nullopt;
    }
}

}  // namespace

Certificate generate_columns(const Problem& problem, const Routes& plan, const Control& control) {
    const double cost = problem.price(plan);
    if (cost <= 0) return {.bound = 0};
    const double scale = cost / problem.site_count();
    const Control generating = control.with_share(0.96);
    const double budget =
        control.deadline ? std::max(1.0, work_per_thread_second * control.threads * generating.seconds_left())
                         : default_budget;
    const std::optional<WalkModel> model = affordable_model(problem, scale, budget);
    if (!model) return {.too_large = true};

    Generator generator(problem, *model, budget, generating);
    Certificate certificate;
    if (const auto bound = generator.run(plan)) certificate.bound = *bound * scale;
    Routes pool = generator.pool();
    pool.insert(pool.end(), plan.begin(), plan.end());
    certificate.cheaper = recombine(problem, pool, cost, 10'000, control);
    if (certificate.cheaper && problem.splits) join_splits(problem, *certificate.cheaper);
    return certificate;
}

Certificate certify(const Problem& problem, const Routes& plan, const Control& control) {
    ExactResult exact = problem.splits ? ExactResult{} : solve_exactly(problem, control);
    if (!exact.routes) return generate_columns(problem, plan, control);
    const double optimum = problem.price(*exact.routes);
    return {.bound = optimum,
            .exact = true,
            .cheaper = optimum < problem.price(plan) ? std::move(exact.routes) : std::nullopt};
}

}  // namespace milkrun::routing
