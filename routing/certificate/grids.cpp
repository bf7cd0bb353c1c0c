#include "milkrun/routing/certificate/grids.hpp"

#include "milkrun/routing/certificate/pricing/arcs.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Losses& loss_tuning = certificate_tuning.losses;

/// The mean work of a rough pricing, without memories.
double round_work(const WalkModel& model, FrequencyRange used) {
    const auto work_within = [&](FrequencyRange range) {
        const Batches batches = batches_within(model, certificate_tuning.grid.rough_step, range);
        return labelling_work(model, batches, ArcChooser::legs_per_site(model));
    };
    return std::lerp(work_within(used), work_within({}),
                     1.0 / certificate_tuning.pricing.rounds_between_all_frequencies);
}

/// An estimate of the share of a plan's cost that a stage loses for want of rounds and frequencies.
double haste_loss(const WalkModel& model, double work, double stops_per_route, const Outlook& outlook) {
    const ExactPricing exact(model, work, outlook);
    const double by_chords = model.shape.any_up_to > 0 ? loss_tuning.per_step * exact.step : 0;
    const double plain_rounds = std::max(1.0, (work - exact.work) / round_work(model, outlook.used));
    const double rounds = plain_rounds / (1 + outlook.memory_ratio);
    const double by_cycles = loss_tuning.by_cycles / std::sqrt(plain_rounds);
    const double by_unsettled_duals = loss_tuning.by_unsettled_duals / (rounds * rounds);
    return by_chords + stops_per_route * (by_cycles + by_unsettled_duals);
}

/// By how much a route is shorter in the mean, for calling only sometimes at sites of less than a unit.
double spared_length(const Problem& problem, const WalkModel& model, const std::vector<Stop>& stops) {
    const Distances& leg = problem.distances;
    double spared = 0;
    for (std::size_t at = 0; at < stops.size(); ++at) {
        const int site = stops[at].site;
        const int before = at > 0 ? stops[at - 1].site : depot;
        const int after = at + 1 < stops.size() ? stops[at + 1].site : depot;
        const double detour = leg(before, site) + leg(site, after) - leg(before, after);
        spared += std::max(0.0, 1 - model.sites[site].demand()) * std::max(0.0, detour);
    }
    return spared;
}

}  // namespace

Outlook Outlook::from_plan(const Problem& problem, const Routes& plan) {
    const CostShape shape = problem.cost->shape();
    std::vector<Running> runnings;
    for (const auto& [stops, vehicle] : plan)
        runnings.push_back(best_running(shape, problem.totals(stops), vehicle, 0));
    return {FrequencyRange::around(std::move(runnings))};
}

Grids::Grids(const Problem& problem) : problem_(problem) {
    const CertificateTuning::Grid& tuning = certificate_tuning.grid;
    for (int units = tuning.most_units; units >= tuning.fewest_units;
         units = static_cast<int>(units / tuning.units_ratio)) {
        std::optional<WalkModel> model = WalkModel::on_grid(problem, units);
        if (!model || (!grids_.empty() && model->unit == grids_.back().model.unit)) continue;
        double exact = exact_work(*model, batches_of(*model, tuning.coarsest_step));
        if (model->needs_closing) exact += std::pow(problem.site_count(), 3) / Batch::lanes;
        grids_.push_back({std::move(*model), exact / tuning.most_exact_share});
    }
}

bool Grids::affords(double work) const {
    return std::any_of(grids_.begin(), grids_.end(),
                       [&](const Grid& grid) { return grid.least_stage_work <= work; });
}

const WalkModel* Grids::best(double work, const Routes& plan, const Outlook& outlook) const {
    const double stops_per_route = double(problem_.site_count()) / double(plan.size());
    const WalkModel* best = nullptr;
    double least_loss = infinity;
    for (const auto& [model, least_stage_work] : grids_) {
        if (least_stage_work > work) continue;
        const double loss =
            rounding_loss(problem_, model, plan) + haste_loss(model, work, stops_per_route, outlook);
        if (loss >= least_loss) continue;
        least_loss = loss;
        best = &model;
    }
    return best;
}

double rounding_loss(const Problem& problem, const WalkModel& model, const Routes& plan) {
    double cost = 0;
    double relaxed = 0;
    for (const auto& [stops, vehicle] : plan) {
        Totals totals = problem.totals(stops);
        cost += problem.cost->price(totals, vehicle);
        totals.length =
            std::max(0.0, totals.length - loss_tuning.per_detour * spared_length(problem, model, stops));
        const double spare_share = std::min(1.0, model.spare_units * model.unit / double(totals.points));
        relaxed += problem.cost->price(totals, vehicle) * (1 - loss_tuning.per_spare_room * spare_share);
    }
    return 1 - relaxed / cost;
}

ExactPricing::ExactPricing(const WalkModel& model, double stage_work, const Outlook& outlook) {
    const CertificateTuning::Grid& tuning = certificate_tuning.grid;
    for (step = tuning.finest_step;; step = std::min(step * tuning.step_growth, tuning.coarsest_step)) {
        batches = batches_of(model, step, outlook.used);
        const double rough_memory_work =
            outlook.memory_ratio * labelling_work(model, batches, ArcChooser::legs_per_site(model));
        work = exact_work(model, batches) + certificate_tuning.cycles.exact_ratio * rough_memory_work;
        const double share = tuning.exact_share + tuning.exact_share_per_step * step;
        if (step == tuning.coarsest_step || work <= share * stage_work) return;
    }
}

}  // namespace milkrun::routing
