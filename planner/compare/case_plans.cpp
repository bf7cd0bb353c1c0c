#include "milkrun/planner/compare/solutions.hpp"

#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/support/names.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoutes;
using inventory::Plan;

/// Cases pass on only their routes. Bounds and a calendar take time, and are left to `complete`.
class CasePlans final : public Solutions {
public:
    CasePlans(std::vector<Case>& cases, std::vector<GivenRoutes> base_starts)
        : cases_(cases), base_starts_(std::move(base_starts)), routes_(cases.size()), aside_(cases.size()) {}

    [[nodiscard]] std::size_t stops_to_price() const override {
        return cases_.front().scenario.retailers.size();
    }

    double solve_base(const routing::Control& control) override { return solve(0, {base_starts_}, control); }

    double solve_from(std::size_t index, const std::vector<std::size_t>& starts,
                      const routing::Control& control) override {
        inventory::SolveOptions options{.warm = !starts.empty()};
        for (const std::size_t other : starts) options.starts.push_back(routes_[other]);
        const double cost = solve(index, options, control);
        cases_[index].plan->baselines.start = std::nullopt;
        return cost;
    }

    [[nodiscard]] Trial price_under(std::size_t index, std::size_t other) const override {
        const Plan plan = carried(index, other);
        return {plan.violations.size(), plan.cost.total()};
    }

    void set_aside(std::size_t index, std::size_t other) override {
        aside_[index] = inventory::named_routes(cases_[index].scenario, carried(index, other));
    }

    void take(std::size_t index) override { routes_[index] = std::move(aside_[index]); }

    void complete(std::size_t index, const routing::Control& control) override {
        Case& entry = cases_[index];
        Plan plan = inventory::check(entry.scenario, routes_[index], control);
        const bool by_mcrp = entry.scenario.solver.method == inventory::Method::mcrp;
        plan.method = inventory::name_of(by_mcrp ? inventory::Origin::mcrp : inventory::Origin::search);
        if (entry.plan) {
            const auto free_intervals = plan.baselines.free_intervals;
            plan.baselines = entry.plan->baselines;
            plan.baselines.free_intervals = free_intervals;
            plan.notes = entry.plan->notes;
        }
        entry.plan = std::move(plan);
    }

private:
    double solve(std::size_t index, const inventory::SolveOptions& options, const routing::Control& control) {
        Case& entry = cases_[index];
        entry.plan = inventory::solve(entry.scenario, options, control);
        routes_[index] = inventory::named_routes(entry.scenario, *entry.plan);
        return entry.plan->cost.total();
    }

    [[nodiscard]] Plan carried(std::size_t index, std::size_t other) const {
        const inventory::Scenario& scenario = cases_[index].scenario;
        return inventory::price(scenario, inventory::carry_over(scenario, routes_[other], false));
    }

    std::vector<Case>& cases_;
    std::vector<GivenRoutes> base_starts_;
    std::vector<GivenRoutes> routes_;
    std::vector<GivenRoutes> aside_;
};

}  // namespace

std::unique_ptr<Solutions> case_plans(std::vector<Case>& cases, std::vector<GivenRoutes> base_starts) {
    return std::make_unique<CasePlans>(cases, std::move(base_starts));
}

}  // namespace milkrun::planner
