#include "milkrun/routing/certificate/column_generation.hpp"

#include "milkrun/routing/certificate/grids.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Stabilisation& step_tuning = certificate_tuning.stabilisation;
constexpr const CertificateTuning::Stages& stage_clock_tuning = certificate_tuning.stages;

WalkModel with_costs(WalkModel model, const Problem& problem, const Routes& plan) {
    model.add_costs(problem, problem.price(plan) / problem.site_count());
    return model;
}

/// Tells what share of a stage's rough rounds is done. Under a deadline, it keeps time for the exact pricing.
class StageClock {
public:
    StageClock(const Stage& stage, double exact_work, const Control& control)
        : stage_(stage), exact_work_(exact_work), control_(control) {}

    /// To be called before each round, with the stage's work so far.
    double share_done(int round, double work) {
        const double by_rounds = round / stage_.most_rounds;
        const double by_work = work / (stage_.work - exact_work_);
        if (round == stage_clock_tuning.unpaced_rounds) {
            paced_from_ = Clock::now();
            work_before_ = work;
        }
        if (!control_.deadline || round < stage_clock_tuning.first_paced_round)
            return std::max(by_rounds, by_work);
        const double seconds = std::chrono::duration<double>(Clock::now() - paced_from_).count();
        const double reserve =
            stage_clock_tuning.last_pricing_margin * exact_work_ * seconds / (work - work_before_);
        const double by_time = seconds / (seconds + std::max(0.0, control_.seconds_left() - reserve));
        return std::max({by_rounds, by_time, stage_.is_timed ? 0 : by_work});
    }

private:
    const Stage& stage_;
    double exact_work_;
    const Control& control_;
    Clock::time_point paced_from_;
    double work_before_ = 0;
};

}  // namespace

ColumnGeneration::ColumnGeneration(const Problem& problem, WalkModel model, const Routes& plan,
                                   const ColumnGeneration* earlier, const Control& control)
    : problem_(problem),
      model_(with_costs(std::move(model), problem, plan)),
      control_(control),
      master_(model_, problem, plan),
      arcs_(model_),
      pricing_(model_, control) {
    if (earlier == nullptr) return;
    master_.continue_from(earlier->master_);
    round_ = earlier->round_;
}

void ColumnGeneration::price_roughly() {
    const CertificateTuning::Pricing& tuning = certificate_tuning.pricing;
    const FrequencyRange range =
        round_ % tuning.rounds_between_all_frequencies == 0 ? FrequencyRange() : master_.frequencies();
    // With a step that varies, the corners fall on other frequencies each time.
    const Batches batches =
        batches_within(model_, certificate_tuning.grid.rough_step * (0.9 + 0.2 * random_.unit()), range);
    const Duals duals = master_.duals();
    const Flow flow = master_.flow();
    master_.add(pricing_.roughly(duals, batches, arcs_.choose(duals, flow, random_)));
    work_ += labelling_work(model_, batches, ArcChooser::legs_per_site(model_));

    const CertificateTuning::Cuts& cut_tuning = certificate_tuning.cuts;
    const bool seeks_cuts = round_ >= cut_tuning.first_round && round_ % cut_tuning.rounds_between == 0;
    ++round_;
    if (!seeks_cuts) return;
    SeparatedCuts found = separate_cuts(model_, flow, random_);
    master_.add(std::move(found.cuts));
    work_ += found.work;
}

std::optional<double> ColumnGeneration::price_exactly(const Stage& stage, double visit_margin) {
    const Batches batches = exact_batches(model_, stage.work, master_.frequencies());
    auto [walks, bound] = pricing_.exactly(master_.duals(model_.splits ? visit_margin : 0), batches);
    master_.add(std::move(walks));
    work_ += exact_work(model_, batches);
    return bound;
}

void ColumnGeneration::settle_duals(const Stage& stage, const std::function<void(double)>& on_progress) {
    const double first_step = stage.step_share * step_tuning.first_step;
    const double last_step =
        stage.step_share * (model_.splits ? step_tuning.last_split_step : step_tuning.last_step);
    StageClock clock(stage, exact_work(model_, exact_batches(model_, stage.work, master_.frequencies())),
                     control_);
    const double work_before = work_;
    for (int round = 0; !control_.should_stop(); ++round) {
        const double done = std::min(1.0, clock.share_done(round, work_ - work_before));
        on_progress(done);
        work_ += master_.solve(first_step * std::pow(last_step / first_step, done));
        if (done == 1) return;
        price_roughly();
    }
}

std::optional<double> ColumnGeneration::run(const Stage& stage,
                                            const std::function<void(double)>& on_progress) {
    settle_duals(stage, on_progress);
    if (control_.should_stop()) return std::nullopt;
    const double promised = master_.duals().total;
    const std::optional<double> bound = price_exactly(stage, step_tuning.visit_margin * stage.step_share);
    if (!bound || *bound >= (1 - step_tuning.most_loss) * promised) return bound;

    const double small_step = stage.step_share * step_tuning.mending_step;
    for (int round = 0; round < step_tuning.mending_rounds && !control_.should_stop(); ++round) {
        work_ += master_.solve(small_step);
        price_roughly();
    }
    work_ += master_.solve(small_step);
    return std::max(bound, price_exactly(stage, step_tuning.mending_visit_margin));
}

void ColumnGeneration::pool_routes(std::set<std::pair<std::vector<Stop>, int>>& pool) const {
    const auto is_sliver = [&](const Stop& stop) { return problem_.is_sliver(stop); };
    for (const Walk* walk : master_.walks_used(certificate_tuning.recombination.least_use)) {
        if (pool.size() >= certificate_tuning.recombination.most_routes) return;
        Route route = model_.route_of(*walk, problem_);
        if (std::none_of(route.stops.begin(), route.stops.end(), is_sliver))
            pool.emplace(std::move(route.stops), route.vehicle);
    }
}

}  // namespace milkrun::routing
