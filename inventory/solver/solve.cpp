#include "milkrun/inventory/solve.hpp"

#include "milkrun/inventory/calendar/calendar.hpp"
#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solver/bounds.hpp"
#include "milkrun/inventory/solver/feasibility.hpp"
#include "milkrun/inventory/solver/notes.hpp"
#include "milkrun/inventory/solver/proof.hpp"
#include "milkrun/inventory/solver/stages.hpp"
#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/validation.hpp"

namespace milkrun::inventory {
namespace {

using routing::Control;

/// Of a time limit, what the routes get where a calendar must follow.
constexpr double share_before_calendar = 0.95;

/// The pipeline of docs/architecture.md, from the routing problem to the priced plan.
Plan plan_routes(const Model& model, const SolveOptions& options, const Control& control) {
    const bool searches = model.scenario.solver.method == Method::search;
    refuse_impossible(model, control);
    const Proof proof(model, options, control);

    control.report("regions", 0);
    const PaperModel paper(model);
    Bounds bounds = paper.bounds();
    Constructed constructed = construct(model, paper, control);
    Starts starts = searches ? carry_starts(model, options, control) : Starts{};
    Baselines baselines = baselines_of(model, constructed, starts);

    routing::Routes routes;
    if (searches) {
        routes = search_routes(model, std::move(constructed), std::move(starts.routes),
                               {.warm = options.warm, .time_share = proof.search_share()}, control);
    } else {
        routes = regional_routes(model, std::move(constructed), control);
    }

    routing::Certificate certificate = proof.certify(routes, control);
    if (searches && certificate.cheaper) routes = std::move(*certificate.cheaper);
    bounds.effort = proof.effort();
    if (certificate.bound) bounds.certificate = *certificate.bound + model.fixed_cost;

    Plan plan = cheaper_of(price_afresh(model, std::move(routes)), std::move(starts.cheapest));
    if (!searches) baselines.mcrp = plan.cost.total();
    baselines.free_intervals = plan.baselines.free_intervals;
    plan.baselines = baselines;
    plan.bounds = settled(bounds, plan.cost.total(), certificate.exact);
    plan.notes = std::move(starts.notes);
    proof.add_note(bounds, control, plan.notes);
    note_token_routes(model, plan.routes, plan.notes);
    return plan;
}

}  // namespace

Plan solve(const Scenario& scenario, const SolveOptions& options, const Control& control) {
    validate(scenario);
    for (const GivenRoutes& start : options.starts) validate(scenario, start);
    const Model model(scenario);
    const bool needs_routes = model.points > 0 || scenario.policy.routes;
    const Control limits = control.with_share(scenario.calendar ? share_before_calendar : 1);
    Plan plan = needs_routes ? plan_routes(model, options, limits) : price(scenario, {});
    plan.method = name_of(scenario.solver.method == Method::mcrp ? Origin::mcrp : Origin::search);
    note_idle_retailers(scenario, plan.notes);
    note_rules_for_schedule(scenario, plan.notes);
    add_calendar(scenario, plan, control);
    return plan;
}

Plan check(const Scenario& scenario, const GivenRoutes& routes, const Control& control) {
    validate(scenario);
    validate(scenario, routes);
    Plan plan = price_as_given(scenario, routes);
    plan.method = name_of(Origin::check);
    note_idle_retailers(scenario, plan.notes);
    note_rules_for_schedule(scenario, plan.notes);
    if (!plan.violations.empty() || plan.routes.empty()) return plan;
    add_calendar(scenario, plan, control);
    const Model model(scenario);
    if (is_impossible(model)) return plan;  // It passes only by the tolerances of several rules together.
    plan.bounds = settled(PaperModel(model).bounds(), plan.cost.total());
    plan.baselines.direct = finite(direct_shipping(model.problem).cost + model.fixed_cost);
    return plan;
}

BoundsStudy study_bounds(const Scenario& scenario) {
    validate(scenario);
    const Model model(scenario);
    BoundsStudy study = count_demand_points(model);
    note_idle_retailers(scenario, study.notes);
    note_rules_for_schedule(scenario, study.notes);
    if (model.points == 0) return study;
    refuse_impossible(model, {});
    const PaperModel paper(model);
    study.fewest_routes = (model.points - 1) / model.problem.largest_capacity() + 1;
    study.direct = finite(direct_shipping(model.problem).cost + model.fixed_cost);
    paper.add_upper_bounds(study);
    const double upper = std::min({study.direct.value_or(infinity), study.theorem1.value_or(infinity),
                                   study.theorem2.value_or(infinity)});
    study.upper = finite(upper);
    study.bounds = settled(paper.bounds(), upper);
    return study;
}

}  // namespace milkrun::inventory
