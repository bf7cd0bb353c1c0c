#include "milkrun/inventory/solver/proof.hpp"

#include <fmt/core.h>

#include "milkrun/routing/search/search.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::inventory {
namespace {

constexpr const routing::CertificateTuning::Budget& budget = routing::certificate_tuning.budget;
/// A quick certificate is given so many times the time that its work should take.
constexpr double time_margin = 1.5;

double quick_work(const Model& model) {
    const double usual = std::max(budget.least_work, budget.quick_share * budget.work_per_search_step *
                                                         double(usual_steps(model.problem)));
    const std::optional<std::int64_t> steps = model.scenario.solver.iterations;
    if (!steps) return usual;
    const double share_of_search = budget.most_share_of_limit / (1 - budget.most_share_of_limit);
    return std::min(usual, share_of_search * budget.work_per_search_step * double(*steps));
}

const char* without_certificate(const Bounds& bounds) {
    if (bounds.v2) return "the bound stays V2";
    return bounds.v1 ? "the bound stays V1" : "there is no bound";
}

}  // namespace

Proof::Proof(const Model& model, const SolveOptions& options, const routing::Control& control) {
    if (!options.certify && !options.certify_quickly) return;
    effort_ = options.certify ? ProofEffort::thorough : ProofEffort::quick;
    routing::CertificateEffort effort{quick_work(model)};
    double search_share = 1;
    if (options.certify) {
        effort = {control.deadline ? infinity : budget.thorough_work, true};
        search_share = budget.search_share;
    } else if (control.deadline) {
        const double in_time = routing::work_in_time(control);
        effort.work = std::min(effort.work, budget.most_share_of_limit * in_time);
        if (in_time > 0)
            search_share = 1 - std::min(budget.most_share_of_limit, time_margin * effort.work / in_time);
        most_time_ = *control.with_share(budget.most_share_of_limit).deadline - routing::Clock::now();
    }
    certifier_.emplace(model.problem, effort);
    if (!certifier_->is_possible()) certifier_.reset();
    if (certifier_) search_share_ = search_share;
}

routing::Certificate Proof::certify(const routing::Routes& plan, const routing::Control& control) const {
    if (!certifier_) return {};
    routing::Control limits = control;
    if (most_time_)
        limits.deadline = std::min(control.deadline, std::optional(routing::Clock::now() + *most_time_));
    return certifier_->certify(plan, limits);
}

void Proof::add_note(const Bounds& bounds, const routing::Control& control,
                     std::vector<std::string>& notes) const {
    if (effort_ != ProofEffort::thorough) return;
    if (!certifier_) {
        notes.push_back(
            fmt::format("The scenario is too large to certify, so {}.", without_certificate(bounds)));
    } else if (bounds.certificate < std::max(bounds.v1, bounds.v2)) {
        const bool cut_short = control.deadline || control.interrupted();
        notes.push_back(fmt::format("Column generation proved no more{}, so {}.",
                                    cut_short ? " in the time it had" : "", without_certificate(bounds)));
    }
}

}  // namespace milkrun::inventory
