#include "milkrun/routing/certificate/grids.hpp"

#include "milkrun/routing/certificate/pricing/arcs.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {

Grids::Grids(const Problem& problem) {
    const CertificateTuning::Grid& tuning = certificate_tuning.grid;
    for (int units = tuning.most_units; units >= tuning.fewest_units;
         units = static_cast<int>(units / tuning.units_ratio)) {
        std::optional<WalkModel> model = WalkModel::on_grid(problem, units);
        if (!model || (!grids_.empty() && model->unit == grids_.back().model.unit)) continue;
        const double round =
            labelling_work(*model, batches_of(*model, tuning.rough_step), ArcChooser::legs_per_site(*model));
        double exact = exact_work(*model, batches_of(*model, tuning.coarsest_step));
        if (model->needs_closing) exact += std::pow(problem.site_count(), 3) / Batch::lanes;
        grids_.push_back({std::move(*model), round, exact});
    }
}

const WalkModel* Grids::affordable(double work) const {
    const CertificateTuning::Grid& tuning = certificate_tuning.grid;
    const WalkModel* coarsest = nullptr;
    for (const Grid& grid : grids_) {
        if (grid.least_exact_work > tuning.most_exact_share * work) continue;
        coarsest = &grid.model;
        const bool settles_soon = !grid.model.coarse && !grid.model.splits;
        if ((settles_soon ? tuning.rounds_if_lossless : tuning.rounds) * grid.round_work <= work) break;
    }
    return coarsest;
}

Batches exact_batches(const WalkModel& model, double stage_work, FrequencyRange used) {
    const CertificateTuning::Grid& tuning = certificate_tuning.grid;
    for (double step = tuning.finest_step;; step *= tuning.step_growth) {
        Batches batches = batches_of(model, std::min(step, tuning.coarsest_step), used);
        if (step >= tuning.coarsest_step || exact_work(model, batches) <= tuning.exact_share * stage_work)
            return batches;
    }
}

}  // namespace milkrun::routing
