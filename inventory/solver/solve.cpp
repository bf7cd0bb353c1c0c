#include "milkrun/inventory/solve.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/calendar/calendar.hpp"
#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solver/feasibility.hpp"
#include "milkrun/inventory/solver/paper.hpp"
#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/routing/certificate/certify.hpp"
#include "milkrun/routing/exact/subsets.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/search/search.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::inventory {
namespace {

using routing::Routes;

/// Up to this many retailers, solving exactly is quicker than searching.
constexpr int max_quick_exact_sites = 10;

std::optional<double> finite(double cost) {
    return cost < infinity ? std::optional(cost) : std::nullopt;
}

void note_idle_retailers(const Scenario& scenario, std::vector<std::string>& notes) {
    std::vector<std::string> idle;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand <= 0) idle.push_back(retailer.id);
    }
    if (idle.empty()) return;
    notes.push_back(fmt::format("Left out {} with zero demand: {}.", counted(std::ssize(idle), "retailer"),
                                some_of(idle)));
}

/// Names the routes that only make up the number that policy.routes asks for.
void note_token_routes(const Model& model, Plan& plan) {
    const routing::Sharing& sharing = model.problem.sharing;
    if (!model.problem.routes || sharing.least == 1) return;
    std::vector<std::string> tokens;
    for (const PlannedRoute& route : plan.routes) {
        const Delivery& stop = route.stops.front();
        const bool is_share =
            route.stops.size() == 1 && stop.rate < model.scenario.retailers[stop.retailer].demand;
        if (is_share && stop.rate < 2 * double(sharing.least) * model.grid.point) tokens.push_back(route.id);
    }
    if (tokens.empty()) return;
    plan.notes.push_back(fmt::format(
        "policy.routes asks for more routes than pay, which leaves next to nothing on {}. Lower it, or set "
        "policy.base_rate to the least share that is worth a trip.",
        some_of(tokens)));
}

routing::PricedRoutes direct_shipping(const routing::Problem& problem) {
    routing::PricedRoutes direct{routing::direct_routes(problem)};
    if (problem.counts_routes()) routing::choose_vehicles(problem, direct.routes);
    direct.cost = problem.price(direct.routes);
    return direct;
}

/// One run of `solve`.
class Planning {
public:
    Planning(const Model& model, const SolveOptions& options, const routing::Control& control)
        : model_(model),
          scenario_(model.scenario),
          problem_(model.problem),
          options_(options),
          control_(control) {}

    Plan run() {
        refuse_impossible(model_, control_);
        control_.report("regions", 0);
        const PaperModel paper(model_);
        Bounds bounds = paper.bounds();
        routing::PricedRoutes regional;
        routing::PricedRoutes direct;
        routing::parallel_for(2, control_.threads, [&](std::size_t task) {
            task == 0 ? regional = paper.regional_plan(control_) : direct = direct_shipping(problem_);
        });
        baselines_.mcrp = finite(regional.cost);
        baselines_.direct = finite(direct.cost);

        Routes routes = std::move(regional.routes);
        if (scenario_.solver.method == Method::search) {
            for (const GivenRoutes& start : options_.starts) add_start(start);
            if (direct.cost < regional.cost) starts_.push_back(std::move(direct.routes));
            routes = search(std::move(routes));
        } else if (!baselines_.mcrp) {
            throw no_plan(model_, routes, false, control_);
        }

        const std::string certified = options_.certify ? certify(routes, bounds) : "";

        Plan plan = price(scenario_, model_.drafts(std::move(routes)));
        if (!plan.violations.empty())
            throw std::logic_error("the plan breaks a rule: " + plan.violations.front().message);
        // A start's shares need not fall on demand points, so as given it may still be the cheapest.
        if (best_start_ && best_start_->cost.total() < plan.cost.total()) plan = std::move(*best_start_);
        if (scenario_.solver.method == Method::mcrp) baselines_.mcrp = plan.cost.total();
        baselines_.free_intervals = plan.baselines.free_intervals;
        plan.baselines = baselines_;
        settle(bounds, plan.cost.total(), certified);
        plan.bounds = bounds;
        plan.notes = std::move(notes_);
        return plan;
    }

private:
    void add_start(const GivenRoutes& start) {
        const Drafts drafts = carry_over(scenario_, start, false);
        Plan carried = price(scenario_, drafts);
        Routes routes = model_.routes(drafts);
        const bool lawful = routing::make_lawful(problem_, routes, 2'000, control_);
        if (&start == &options_.starts.front()) {
            const Plan given = price_as_given(scenario_, start);
            baselines_.start_mended = !given.violations.empty();
            if (given.violations.empty() || lawful) {
                baselines_.start = given.violations.empty() ? given.cost.total() : problem_.price(routes);
            }
            if (baselines_.start_mended && !options_.warm) {
                notes_.push_back(fmt::format(
                    "The starting plan breaks {} here (first: {}), {}.",
                    counted(std::ssize(given.violations), "rule"), given.violations.front().message,
                    lawful ? "so the saving is over a mended copy" : "and could not be mended"));
            }
        }
        if (lawful) starts_.push_back(std::move(routes));
        if (carried.violations.empty() &&
            (!best_start_ || carried.cost.total() < best_start_->cost.total())) {
            best_start_ = std::move(carried);
        }
    }

    /// `regional` may be unfinished; it then seeds the hunt for any lawful plan.
    Routes search(Routes regional) {
        const int sites = problem_.site_count();
        if (sites <= max_quick_exact_sites || (!baselines_.mcrp && starts_.empty())) {
            routing::ExactResult exact = routing::solve_exactly(problem_, control_);
            if (exact.routes && !problem_.splits) return std::move(*exact.routes);
            if (exact.routes) starts_.push_back(std::move(*exact.routes));
            if (exact.finished && !exact.routes && !problem_.splits)
                throw no_plan(model_, regional, true, control_);
        }
        const Solver& solver = scenario_.solver;
        const auto effort =
            std::clamp<std::int64_t>(solver.iterations.value_or(0), 200'000, routing::unlimited);
        if (baselines_.mcrp ||
            (starts_.empty() && routing::make_lawful(problem_, regional, int(effort), control_))) {
            starts_.push_back(std::move(regional));
        } else if (starts_.empty()) {
            throw no_plan(model_, regional, false, control_);
        }
        const bool time_to_share = options_.certify && sites <= routing::max_certified_sites;
        return routing::search(problem_, std::move(starts_), {solver.seed, solver.iterations, options_.warm},
                               control_.with_share(time_to_share ? 0.12 : 1));
    }

    /// Sets the certificate's bound, and returns its name. The search takes any cheaper routes that it finds.
    std::string certify(Routes& routes, Bounds& bounds) {
        routing::Certificate certificate = routing::certify(problem_, routes, control_);
        if (certificate.cheaper && scenario_.solver.method == Method::search)
            routes = std::move(*certificate.cheaper);
        bounds.certificate = certificate.bound;
        const char* kept =
            bounds.v2 ? "the bound stays V2" : (bounds.v1 ? "the bound stays V1" : "there is no bound");
        if (certificate.too_large) {
            if (control_.deadline && scenario_.solver.method == Method::search &&
                problem_.site_count() <= routing::max_certified_sites) {
                routes =
                    routing::search(problem_, {routes}, {scenario_.solver.seed, scenario_.solver.iterations},
                                    control_);  // With the time it did not need.
            }
            notes_.push_back(fmt::format("The scenario is too large to certify, so {}.", kept));
        } else if (certificate.bound < std::max(bounds.v1, bounds.v2)) {
            notes_.push_back(
                fmt::format("Column generation proved no more{}, so {}.",
                            control_.deadline || control_.interrupted() ? " in the time it had" : "", kept));
        }
        return certificate.exact ? "exact" : "column_generation";
    }

    const Model& model_;
    const Scenario& scenario_;
    const routing::Problem& problem_;
    const SolveOptions& options_;
    const routing::Control& control_;
    std::vector<Routes> starts_;
    std::optional<Plan> best_start_;
    Baselines baselines_;
    std::vector<std::string> notes_;
};

}  // namespace

Plan solve(const Scenario& scenario, const SolveOptions& options, const routing::Control& control) {
    validate(scenario);
    for (const GivenRoutes& start : options.starts) validate(scenario, start);
    const Model model(scenario);
    if (model.points == 0 && scenario.policy.routes) refuse_impossible(model, control);
    Plan plan = model.points > 0
                    ? Planning(model, options, control.with_share(scenario.calendar ? 0.95 : 1)).run()
                    : price(scenario, {});
    plan.method = scenario.solver.method == Method::mcrp ? "mcrp" : "search";
    note_token_routes(model, plan);
    note_idle_retailers(scenario, plan.notes);
    add_calendar(scenario, plan, control);
    return plan;
}

Plan check(const Scenario& scenario, const GivenRoutes& routes, const routing::Control& control) {
    validate(scenario);
    validate(scenario, routes);
    Plan plan = price_as_given(scenario, routes);
    plan.method = "check";
    note_idle_retailers(scenario, plan.notes);
    if (!plan.violations.empty() || plan.routes.empty()) return plan;
    add_calendar(scenario, plan, control);
    const Model model(scenario);
    try {
        refuse_impossible(model, {.deadline = routing::Clock::now()});
    } catch (const NoPlan&) {
        return plan;  // It is lawful only by the tolerances of several rules together.
    }
    plan.bounds = PaperModel(model).bounds();
    settle(plan.bounds, plan.cost.total());
    plan.baselines.direct = finite(direct_shipping(model.problem).cost);
    return plan;
}

BoundsStudy study_bounds(const Scenario& scenario) {
    validate(scenario);
    const Model model(scenario);
    BoundsStudy study{.base_rate = base_rate(scenario)};
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand > 0)
            study.points += std::max<routing::Points>(1, points_in(retailer.demand, study.base_rate));
    }
    study.capacity = std::min(study.points, points_in(model.top_rate(), study.base_rate));
    note_idle_retailers(scenario, study.notes);
    if (model.points == 0) return study;
    refuse_impossible(model, {});
    const PaperModel paper(model);
    study.fewest_routes = (model.points - 1) / model.problem.largest_capacity() + 1;
    study.direct = finite(direct_shipping(model.problem).cost);
    paper.add_upper_bounds(study);
    study.upper = finite(std::min({study.direct.value_or(infinity), study.theorem1.value_or(infinity),
                                   study.theorem2.value_or(infinity)}));
    study.bounds = paper.bounds();
    settle(study.bounds, study.upper.value_or(infinity));
    return study;
}

}  // namespace milkrun::inventory
