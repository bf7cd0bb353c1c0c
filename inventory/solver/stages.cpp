#include "milkrun/inventory/solver/stages.hpp"

#include <numeric>

#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solver/feasibility.hpp"
#include "milkrun/inventory/solver/notes.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/routing/construction/division.hpp"
#include "milkrun/routing/exact/subsets.hpp"
#include "milkrun/routing/model/vehicle_assignment.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/search/search.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::inventory {
namespace {

using routing::Control;
using routing::Routes;

/// The saving is over the first start as it was given, or else over its mended routes.
void take_as_baseline(const Model& model, const GivenRoutes& start, const std::optional<Routes>& mended,
                      bool warm, Starts& starts) {
    const Plan given = price_as_given(model.scenario, start);
    starts.first_mended = !given.violations.empty();
    if (!starts.first_mended) {
        starts.first_cost = given.cost.total();
        return;
    }
    if (mended) starts.first_cost = model.problem.price(*mended) + model.fixed_cost;
    if (!warm)
        note_broken_start("plan", given.violations.size(), given.violations.front().message,
                          mended.has_value(), starts.notes);
}

/// The last resort, for when no start is feasible. Throws NoPlan.
Routes completed(const Model& model, Routes partial, const Control& control) {
    const std::int64_t asked = model.scenario.solver.iterations.value_or(0);
    const auto steps =
        std::clamp<std::int64_t>(asked, routing::search_tuning.repair.last_resort_steps, routing::unlimited);
    const bool complete = routing::make_feasible(model.problem, partial, static_cast<int>(steps), control);
    if (!complete) throw no_plan(model, partial, Verdict::none_found, control);
    return partial;
}

/// For each retailer with demand, the nearest depot that may serve it.
std::vector<int> nearest_depots(const Model& model) {
    const Scenario& scenario = model.scenario;
    std::vector<int> nearest(scenario.retailers.size());
    std::vector<double> shortest(scenario.retailers.size(), infinity);
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        if (!has_vehicles(scenario, depot)) continue;
        for (int retailer = 0; retailer < std::ssize(nearest); ++retailer) {
            const double length = stems(scenario, depot, retailer, retailer);
            if (length >= shortest[retailer] || !allows(scenario.retailers[retailer].depot, depot)) continue;
            shortest[retailer] = length;
            nearest[retailer] = depot;
        }
    }
    return nearest;
}

/// One depot with its own vehicles, and with demand only at its own retailers. Routes are not counted.
Scenario region_of(const Scenario& whole, int depot, const std::vector<int>& depots) {
    Scenario region = whole;
    std::vector<int> nodes(whole.retailers.size() + 1);
    std::iota(nodes.begin(), nodes.end(), 0);
    nodes.front() = whole.depot_node(depot);
    region.distances = whole.distances.subset(nodes);
    region.more_depots.clear();
    region.policy.routes.reset();
    std::erase_if(region.fleet,
                  [&](const Vehicle& type) { return !allows(type.depot, depot) || type.max_routes == 0; });
    for (Vehicle& type : region.fleet) type.max_routes.reset();
    for (std::size_t index = 0; index < depots.size(); ++index) {
        if (depots[index] != depot) region.retailers[index].demand = 0;
    }
    return region;
}

/// The paper's method around each depot, for the retailers that are nearest to it.
routing::PricedRoutes regional_plan_by_depot(const Model& model, const Control& control) {
    const std::vector<int> depots = nearest_depots(model);
    const int count = model.scenario.depot_count();
    Drafts drafts;
    for (int depot = 0; depot < count; ++depot) {
        const Scenario region = region_of(model.scenario, depot, depots);
        if (region.fleet.empty()) continue;
        const Model part(region);
        if (part.points == 0 || is_impossible(part)) continue;  // Any retailers are left to the repair.
        Drafts own =
            part.drafts(PaperModel(part).regional_plan(control.with_share(1.0 / (count - depot))).routes);
        std::move(own.begin(), own.end(), std::back_inserter(drafts));
    }
    routing::PricedRoutes plan{model.routes(drafts)};
    const bool feasible = routing::make_feasible(model.problem, plan.routes,
                                                 routing::search_tuning.repair.regional_steps, control);
    plan.cost = feasible ? model.problem.price(plan.routes) : infinity;
    return plan;
}

}  // namespace

routing::PricedRoutes direct_shipping(const routing::Problem& problem) {
    routing::PricedRoutes direct{routing::direct_routes(problem)};
    if (problem.counts_routes()) routing::choose_vehicles(problem, direct.routes);
    direct.cost = problem.price(direct.routes);
    return direct;
}

Constructed construct(const Model& model, const PaperModel& paper, const Control& control) {
    Constructed plans;
    routing::parallel_invoke(
        control.threads,
        [&] {
            plans.regional = model.problem.depots.several() ? regional_plan_by_depot(model, control)
                                                            : paper.regional_plan(control);
        },
        [&] { plans.direct = direct_shipping(model.problem); });
    return plans;
}

Starts carry_starts(const Model& model, const SolveOptions& options, const Control& control) {
    Starts starts;
    for (const GivenRoutes& start : options.starts) {
        const Drafts drafts = carry_over(model.scenario, start, false);
        std::optional<Routes> routes = model.routes(drafts);
        const bool feasible = routing::make_feasible(model.problem, *routes,
                                                     routing::search_tuning.repair.start_steps, control);
        if (!feasible) routes.reset();
        if (&start == &options.starts.front()) take_as_baseline(model, start, routes, options.warm, starts);
        if (routes) starts.routes.push_back(std::move(*routes));

        Plan carried = price(model.scenario, drafts);
        const bool cheapest = !starts.cheapest || carried.cost.total() < starts.cheapest->cost.total();
        if (carried.violations.empty() && cheapest) starts.cheapest = std::move(carried);
    }
    return starts;
}

Baselines baselines_of(const Model& model, const Constructed& constructed, const Starts& starts) {
    return {.mcrp = finite(constructed.regional.cost + model.fixed_cost),
            .direct = finite(constructed.direct.cost + model.fixed_cost),
            .start = starts.first_cost,
            .start_mended = starts.first_mended};
}

Routes regional_routes(const Model& model, Constructed constructed, const Control& control) {
    routing::PricedRoutes& regional = constructed.regional;
    if (regional.cost == infinity) throw no_plan(model, regional.routes, Verdict::none_found, control);
    return std::move(regional.routes);
}

Routes search_routes(const Model& model, Constructed constructed, std::vector<Routes> starts,
                     SearchEffort effort, const Control& control) {
    const routing::Problem& problem = model.problem;
    auto& [regional, direct] = constructed;
    if (direct.cost < regional.cost) starts.push_back(std::move(direct.routes));
    const bool has_plan = regional.cost < infinity || !starts.empty();
    if (problem.site_count() <= routing::search_tuning.effort.most_sites_solved_exactly || !has_plan) {
        // With splits, the best plan without them is only another start.
        routing::ExactResult exact = routing::solve_exactly(problem, control);
        if (exact.routes && !problem.splits) return std::move(*exact.routes);
        if (exact.finished && !problem.splits)
            throw no_plan(model, regional.routes, Verdict::impossible, control);
        if (exact.routes) starts.push_back(std::move(*exact.routes));
    }
    if (regional.cost < infinity) {
        starts.push_back(std::move(regional.routes));
    } else if (starts.empty()) {
        starts.push_back(completed(model, std::move(regional.routes), control));
    }
    const Solver& solver = model.scenario.solver;
    return routing::search(problem, std::move(starts), {solver.seed, solver.iterations, effort.warm},
                           control.with_share(effort.time_share));
}

Plan price_afresh(const Model& model, Routes routes) {
    Plan plan = price(model.scenario, model.drafts(std::move(routes)));
    if (!plan.violations.empty())
        throw std::logic_error("the plan breaks a rule: " + plan.violations.front().message);
    return plan;
}

Plan cheaper_of(Plan plan, std::optional<Plan> other) {
    if (other && other->cost.total() < plan.cost.total()) return std::move(*other);
    return plan;
}

}  // namespace milkrun::inventory
