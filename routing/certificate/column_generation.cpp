#include "milkrun/routing/certificate/column_generation.hpp"

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Stabilisation& step_tuning = certificate_tuning.stabilisation;
constexpr const CertificateTuning::Cycles& cycle_tuning = certificate_tuning.cycles;

WalkModel with_costs(WalkModel model, const Problem& problem, const Routes& plan) {
    model.add_costs(problem, problem.price(plan) / problem.site_count());
    return model;
}

}  // namespace

ColumnGeneration::ColumnGeneration(const Problem& problem, WalkModel model, const Routes& plan,
                                   const ColumnGeneration* earlier, const Control& control)
    : problem_(problem),
      model_(with_costs(std::move(model), problem, plan)),
      control_(control),
      rounding_loss_(rounding_loss(problem, model_, plan)),
      master_(model_, problem, plan),
      neighbourhoods_(model_.size()),
      arcs_(model_),
      pricing_(model_, control) {
    if (earlier == nullptr) return;
    master_.continue_from(earlier->master_);
    neighbourhoods_ = earlier->neighbourhoods_;
    round_ = earlier->round_;
    memory_ratio_ = earlier->memory_ratio_;
}

double ColumnGeneration::grid_share_of_gap() const {
    const double gap = 1 - master_.duals().total / problem_.site_count();
    return rounding_loss_ / std::max(gap, certificate_tuning.stages.least_gap);
}

void ColumnGeneration::price_roughly(const Flow& flow) {
    const CertificateTuning::Pricing& tuning = certificate_tuning.pricing;
    const bool takes_all_frequencies = round_ % tuning.rounds_between_all_frequencies == 0;
    FrequencyRange range = takes_all_frequencies ? FrequencyRange() : master_.frequencies();
    if (model_.splits) range.lowest = 0;  // Light walks are cheap to price, and do most harm if missed.
    // With a step that varies, the corners fall on other frequencies each time.
    const Batches batches =
        batches_within(model_, certificate_tuning.grid.rough_step * (0.9 + 0.2 * random_.unit()), range);
    const Duals duals = master_.duals();
    const bool takes_all_legs =
        !neighbourhoods_.empty() && !takes_all_frequencies && round_ % tuning.rounds_between_all_legs == 0;
    const Arcs arcs = takes_all_legs ? all_arcs(model_, duals, neighbourhoods_, false)
                                     : arcs_.choose(duals, flow, neighbourhoods_, random_);
    PricingRounds::Priced priced = pricing_.roughly(duals, batches, arcs);
    master_.add(std::move(priced.walks));
    const double plain_work = labelling_work(
        model_, batches, takes_all_legs ? tried_of_all_arcs(model_) : ArcChooser::legs_per_site(model_));
    work_ += plain_work + priced.memory_work + priced.tracing_work;
    if (takes_all_legs || batches.empty()) return;
    round_work_ = plain_work + priced.memory_work + priced.tracing_work;
    memory_ratio_ = priced.memory_work / plain_work;
    fullness_ = priced.fullness;
}

void ColumnGeneration::run_round() {
    const Flow flow = master_.flow();
    price_roughly(flow);
    const CertificateTuning::Cuts& tuning = certificate_tuning.cuts;
    const bool seeks_cuts = round_ >= tuning.first_round && round_ % tuning.rounds_between == 0;
    ++round_;
    if (!seeks_cuts) return;
    SeparatedCuts found = separate_cuts(model_, flow, random_);
    master_.add(std::move(found.cuts));
    work_ += found.work;
}

std::optional<double> ColumnGeneration::price_exactly(const Stage& stage, double call_margin) {
    const Batches batches = ExactPricing(model_, stage.work, outlook()).batches;
    PricingRounds::Priced priced =
        pricing_.exactly(master_.duals(model_.splits ? call_margin : 0), batches, neighbourhoods_);
    master_.add(std::move(priced.walks));
    work_ += exact_work(model_, batches) + priced.memory_work + priced.tracing_work;
    return priced.bound;
}

/// Memories slow every later round, so they grow only while those can bear it, and a finer grid would not
/// gain more.
void ColumnGeneration::forbid_cycles(double work_left) {
    if (round_ < cycle_tuning.first_round || fullness_ > cycle_tuning.most_fullness) return;
    if (cycle_tuning.settling_rounds * round_work_ > work_left) return;
    const double most_grid_share =
        cycle_tuning.most_grid_share / (1 + memory_ratio_ / cycle_tuning.halving_ratio);
    if (grid_share_of_gap() > most_grid_share) return;
    const bool has_grown = neighbourhoods_.grow(master_.walks_used(cycle_tuning.least_use));
    if (has_grown) master_.keep_to(neighbourhoods_);
}

void ColumnGeneration::settle_duals(const Stage& stage, const std::function<void(double)>& on_progress) {
    const double first_step = stage.step_share * step_tuning.first_step;
    const double last_step =
        stage.step_share * (model_.splits ? step_tuning.last_split_step : step_tuning.last_step);
    StageClock clock(stage, control_);
    const double work_before = work_;
    while (!control_.should_stop()) {
        const double exact_work = ExactPricing(model_, stage.work, outlook()).work;
        const double done = clock.share_done(work_ - work_before, exact_work);
        on_progress(done);
        work_ += master_.solve(first_step * std::pow(last_step / first_step, done));
        if (done == 1) return;
        if (done < cycle_tuning.growing_share) forbid_cycles((1 - done) * (stage.work - exact_work));
        run_round();
    }
}

std::optional<double> ColumnGeneration::run(const Stage& stage,
                                            const std::function<void(double)>& on_progress) {
    settle_duals(stage, on_progress);
    if (control_.should_stop()) return std::nullopt;
    const double promised = master_.duals().total;
    const std::optional<double> bound = price_exactly(stage, step_tuning.call_margin * stage.step_share);
    if (!bound || *bound >= (1 - step_tuning.most_loss) * promised) return bound;

    const double small_step = stage.step_share * step_tuning.mending_step;
    for (int round = 0; round < step_tuning.mending_rounds && !control_.should_stop(); ++round) {
        work_ += master_.solve(small_step);
        run_round();
    }
    work_ += master_.solve(small_step);
    return std::max(bound, price_exactly(stage, step_tuning.mending_call_margin));
}

void ColumnGeneration::pool_routes(std::set<std::pair<std::vector<Stop>, int>>& pool) const {
    const auto is_sliver = [&](const Stop& stop) { return problem_.is_sliver(stop); };
    for (const UsedWalk& used : master_.walks_used(certificate_tuning.recombination.least_use)) {
        if (pool.size() >= certificate_tuning.recombination.most_routes) return;
        Route route = model_.route_of(*used.walk, problem_);
        if (std::none_of(route.stops.begin(), route.stops.end(), is_sliver))
            pool.emplace(std::move(route.stops), route.vehicle);
    }
}

}  // namespace milkrun::routing
