#include "milkrun/planner/compare/planning.hpp"

#include <algorithm>

#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/support/names.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoutes;
using inventory::Plan;
using routing::infinity;

/// Cases are planned this many at a time, whatever the number of threads, so that results repeat.
constexpr std::size_t wave_size = 4;
/// Every case is related to every other while that takes no more than this many stops to price.
constexpr double max_all_pairs_stops = 1e7;
/// Of the time limit. The rest is for pricing the cases under each other.
constexpr double planning_share = 0.92;
/// The base starts from nothing, and so gets the time of this many cases.
constexpr double base_weight = 4;
constexpr std::size_t max_starts = 2;
/// A smaller share of the cost is rounding noise.
constexpr double least_gain = 1e-14;

bool same_solver(const inventory::Solver& a, const inventory::Solver& b) {
    const auto fields = [](const inventory::Solver& s) {
        return std::tuple(s.method, s.seed, s.iterations, s.scheme, s.partition, s.sectors.rule,
                          s.sectors.count);
    };
    return fields(a) == fields(b);
}

class CasePlanner {
public:
    CasePlanner(std::vector<Case>& cases, const routing::Control& control)
        : cases_(cases),
          control_(control),
          related_(cases.size()),
          routes_(cases.size()),
          costs_(cases.size(), infinity) {
        const bool all_pairs =
            double(cases.size() * cases.size()) * double(cases[0].scenario.retailers.size()) <=
            max_all_pairs_stops;
        for (std::size_t index = 0; index < cases.size(); ++index) {
            const std::vector<std::size_t>& near = cases[index].neighbours;
            for (std::size_t other = 0; other < cases.size(); ++other) {
                const bool both_named = near.empty() && cases[other].neighbours.empty();
                const bool close = all_pairs || both_named || index == 0 || other == 0 ||
                                   std::count(near.begin(), near.end(), other) > 0;
                if (close && other != index &&
                    same_solver(cases[index].scenario.solver, cases[other].scenario.solver))
                    related_[index].push_back(other);
            }
        }
    }

    void run(const std::vector<GivenRoutes>& base_starts) {
        routing::Control inner = control_.with_share(planning_share);
        const auto count = static_cast<double>(cases_.size());
        inner.on_progress = [&](std::string_view /*stage*/, double done) { control_.report("base", done); };
        plan(0, {base_starts}, inner.with_share(base_weight / (count - 1 + base_weight)));
        inner.on_progress = nullptr;
        for (std::size_t first = 1; first < cases_.size(); first += wave_size) {
            control_.report("cases", double(first - 1) / (count - 1));
            const std::size_t size = std::min(wave_size, cases_.size() - first);
            plan_wave(first, size, inner.with_share(double(size) / double(cases_.size() - first)));
        }
        control_.report("cases", 1);
        share_routes();
    }

private:
    void plan(std::size_t index, const inventory::SolveOptions& options, const routing::Control& control) {
        Case& entry = cases_[index];
        try {
            entry.plan = inventory::solve(entry.scenario, options, control);
            if (index > 0) entry.plan->baselines.start = std::nullopt;
            entry.status = CaseStatus::planned;
            routes_[index] = inventory::named_routes(entry.scenario, *entry.plan);
            costs_[index] = entry.plan->cost.total();
        } catch (const inventory::NoPlan& failure) {
            entry.status = failure.proved ? CaseStatus::impossible : CaseStatus::none_found;
            entry.reason = failure.what();
        } catch (const inventory::TooLarge& failure) {
            entry.status = CaseStatus::too_large;
            entry.reason = failure.what();
        }
    }

    [[nodiscard]] Plan priced_under(std::size_t index, const GivenRoutes& routes) const {
        return inventory::price(cases_[index].scenario,
                                inventory::carry_over(cases_[index].scenario, routes, false));
    }

    /// The most promising plans among the related cases before `known`: feasible ones by cost, then
    /// those that break the fewest rules.
    [[nodiscard]] std::vector<GivenRoutes> starts_for(std::size_t index, std::size_t known) const {
        std::vector<std::tuple<std::size_t, double, std::size_t>> ranked;
        for (const std::size_t other : related_[index]) {
            if (other >= known || costs_[other] == infinity) continue;
            const Plan carried = priced_under(index, routes_[other]);
            ranked.emplace_back(carried.violations.size(), carried.cost.total(), other);
        }
        std::sort(ranked.begin(), ranked.end());
        std::vector<GivenRoutes> starts;
        for (std::size_t rank = 0; rank < std::min(max_starts, ranked.size()); ++rank)
            starts.push_back(routes_[std::get<2>(ranked[rank])]);
        return starts;
    }

    void plan_wave(std::size_t first, std::size_t size, routing::Control control) {
        const std::size_t lanes = std::min<std::size_t>(size, control.threads);
        control.threads /= static_cast<int>(lanes);
        routing::parallel_for(size, static_cast<int>(lanes), [&](std::size_t offset) {
            std::vector<GivenRoutes> starts = starts_for(first + offset, first);
            const bool warm = !starts.empty();
            const std::size_t turns_left = (size - 1) / lanes + 1 - offset / lanes;
            plan(first + offset, {std::move(starts), warm}, control.with_share(1 / double(turns_left)));
        });
    }

    /// The cheapest feasible plan for a case on the routes of a related `fresh` one, if it beats its own.
    [[nodiscard]] std::optional<Plan> cheaper_plan(std::size_t index, const std::vector<bool>& fresh) const {
        if (!cases_[index].plan && cases_[index].status != CaseStatus::none_found) return std::nullopt;
        std::optional<Plan> best;
        for (const std::size_t other : related_[index]) {
            if (!fresh[other] || costs_[other] == infinity) continue;
            Plan carried = priced_under(index, routes_[other]);
            const double to_beat = best ? best->cost.total() : costs_[index];
            if (!carried.violations.empty() || carried.cost.total() >= to_beat * (1 - least_gain)) continue;
            best = std::move(carried);
        }
        return best;
    }

    /// Lets each case take the routes of a related one where they are cheaper, until none does.
    void share_routes() {
        std::vector<bool> fresh(cases_.size(), true);  // Whether its routes are new since the last round.
        std::vector<bool> adopted(cases_.size());
        while (std::count(fresh.begin(), fresh.end(), true) > 0) {
            std::vector<std::optional<GivenRoutes>> better(cases_.size());
            std::vector<double> costs = costs_;
            routing::parallel_for(cases_.size(), control_.threads, [&](std::size_t index) {
                const std::optional<Plan> cheaper = cheaper_plan(index, fresh);
                if (!cheaper) return;
                costs[index] = cheaper->cost.total();
                better[index] = inventory::named_routes(cases_[index].scenario, *cheaper);
            });
            costs_ = costs;
            for (std::size_t index = 0; index < cases_.size(); ++index) {
                fresh[index] = better[index].has_value();
                if (!better[index]) continue;
                routes_[index] = std::move(*better[index]);
                adopted[index] = true;
            }
        }
        routing::parallel_for(cases_.size(), control_.threads, [&](std::size_t index) {
            if (adopted[index]) adopt(cases_[index], routes_[index]);
        });
    }

    void adopt(Case& entry, const GivenRoutes& routes) const {
        Plan plan = inventory::check(entry.scenario, routes,
                                     {.deadline = control_.deadline, .interrupt = control_.interrupt});
        const bool by_mcrp = entry.scenario.solver.method == inventory::Method::mcrp;
        plan.method = inventory::name_of(by_mcrp ? inventory::Origin::mcrp : inventory::Origin::search);
        if (entry.plan) {
            const auto free_intervals = plan.baselines.free_intervals;
            plan.baselines = entry.plan->baselines;
            plan.baselines.free_intervals = free_intervals;
            plan.notes = entry.plan->notes;
        }
        entry.plan = std::move(plan);
        entry.status = CaseStatus::planned;
        entry.reason.clear();
    }

    std::vector<Case>& cases_;
    const routing::Control& control_;
    std::vector<std::vector<std::size_t>> related_;
    std::vector<GivenRoutes> routes_;
    std::vector<double> costs_;
};

}  // namespace

void plan_cases(std::vector<Case>& cases, const std::vector<GivenRoutes>& base_starts,
                const routing::Control& control) {
    CasePlanner(cases, control).run(base_starts);
    for (Case& entry : cases) {
        if (entry.plan)
            entry.plan->notes.insert(entry.plan->notes.begin(), entry.notes.begin(), entry.notes.end());
    }
}

}  // namespace milkrun::planner
