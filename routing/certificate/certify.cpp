#include "milkrun/routing/certificate/certify.hpp"

#include "milkrun/routing/certificate/column_generation.hpp"
#include "milkrun/routing/construction/unsplit.hpp"
#include "milkrun/routing/exact/set_partitioning.hpp"
#include "milkrun/routing/exact/subsets.hpp"
#include "milkrun/routing/tuning/certificate.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Stages& stage_tuning = certificate_tuning.stages;

/// Runs ever longer stages, each from the duals, grid and neighbourhoods of the one before. Only the last
/// depends on the effort, so more of it adds stages, and loses none.
class StageRunner {
public:
    StageRunner(const Problem& problem, const Grids& grids, const Routes& plan, CertificateEffort effort,
                const Control& control)
        : problem_(problem), grids_(grids), plan_(plan), effort_(effort), control_(control) {}

    /// The bounds, as shares of the plan's cost.
    std::vector<double> run() {
        Stage stage{effort_.thorough ? stage_tuning.first_work : infinity, stage_tuning.first_rounds};
        for (bool is_last = false; !is_last && !control_.should_stop(); stage.work *= stage_tuning.growth) {
            const double left = work_left();
            is_last = left < (1 + stage_tuning.growth / 2) * stage.work;
            if (is_last) stage.work = left;
            stage.is_timed = is_last && effort_.work == infinity;
            const WalkModel* grid = grid_for(stage);
            if (grid == nullptr) continue;
            const bool has_settled = run_stage(stage, grid);
            if (has_settled) break;
            stage.most_rounds *= stage_tuning.growth;
            stage.step_share *= certificate_tuning.stabilisation.next_stage_share;
        }
        return shares_;
    }

    [[nodiscard]] Routes pool() const {
        Routes routes = plan_;
        for (const auto& [stops, vehicle] : pool_) routes.push_back({stops, vehicle});
        return routes;
    }

private:
    [[nodiscard]] double work_left() const {
        if (!control_.deadline) return effort_.work - work_;
        const double seconds = std::chrono::duration<double>(Clock::now() - began_).count();
        const double in_time = work_ > 0 ? work_ / seconds * control_.seconds_left() : work_in_time(control_);
        return std::min(effort_.work - work_, in_time);
    }

    /// Never a coarser one than before. Null if the stage affords none.
    [[nodiscard]] const WalkModel* grid_for(const Stage& stage) const {
        if (!generation_) return grids_.best(stage.work, plan_, Outlook::from_plan(problem_, plan_));
        const WalkModel* best = grids_.best(stage.work, plan_, generation_->outlook());
        return best != nullptr && best->unit < grid_->unit ? best : grid_;
    }

    /// Returns whether more stages would win little.
    bool run_stage(const Stage& stage, const WalkModel* grid) {
        const bool is_same_grid = grid == grid_;
        if (!is_same_grid)
            generation_ =
                std::make_unique<ColumnGeneration>(problem_, *grid, plan_, generation_.get(), control_);
        grid_ = grid;
        const double whole = work_ + work_left();
        const double own_before = generation_->work();
        const std::optional<double> bound = generation_->run(stage, [&](double done) {
            control_.report("certify", std::min(1.0, (work_ + done * stage.work) / whole));
            if (effort_.thorough) generation_->pool_routes(pool_);
        });
        work_ += generation_->work() - own_before;
        if (!bound) return true;
        const double before = shares_.empty() ? 0 : *std::max_element(shares_.begin(), shares_.end());
        shares_.push_back(std::max(0.0, *bound / problem_.site_count()));
        const bool is_fine =
            grids_.is_finest(grid) || generation_->grid_share_of_gap() < stage_tuning.least_grid_share;
        const bool has_stalled =
            is_same_grid && is_fine && shares_.back() - before < stage_tuning.least_gain * (1 - before);
        return has_stalled || 1 - shares_.back() < stage_tuning.least_gap;
    }

    const Problem& problem_;
    const Grids& grids_;
    const Routes& plan_;
    CertificateEffort effort_;
    const Control& control_;
    Clock::time_point began_ = Clock::now();
    const WalkModel* grid_ = nullptr;
    std::unique_ptr<ColumnGeneration> generation_;
    double work_ = 0;
    std::vector<double> shares_;
    std::set<std::pair<std::vector<Stop>, int>> pool_;
};

}  // namespace

double work_in_time(const Control& control) {
    // A round has few batches, and the master is not parallel.
    constexpr int most_busy_threads = 2;
    return machine_speed.pricing_work_per_second * std::min(control.threads, most_busy_threads) *
           std::max(0.0, control.seconds_left());
}

Certifier::Certifier(const Problem& problem, CertificateEffort effort)
    : problem_(problem),
      effort_(effort),
      solves_exactly_(!problem.splits && can_solve_exactly(problem)),
      grids_(problem) {}

bool Certifier::is_possible() const {
    return solves_exactly_ || grids_.affords(effort_.work);
}

Certificate Certifier::generate_columns(const Routes& plan, const Control& control) const {
    const double cost = problem_.price(plan);
    if (cost <= 0) return {.bound = 0};
    const Control generating = control.with_share(certificate_tuning.budget.generating_share);
    Certificate certificate;
    Routes pool;
    {  // The labels are let go before the routes are recombined.
        StageRunner runner(problem_, grids_, plan, effort_, generating);
        certificate.stages = runner.run();
        pool = runner.pool();
    }
    for (double& bound : certificate.stages) {
        bound *= cost;
        certificate.bound = std::max(certificate.bound.value_or(0), bound);
    }
    if (!effort_.thorough) return certificate;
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
