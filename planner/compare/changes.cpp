#include "milkrun/planner/compare/changes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "milkrun/inventory/cost/given_routes.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoutes;
using inventory::Plan;

/// Shares that differ by less are equal, and the first route counts.
constexpr double rate_tolerance = 1e-9;

/// A retailer's largest share, and the route that brings it.
struct MainRoute {
    double rate = -1;
    std::size_t route = 0;
};

std::unordered_map<std::string_view, MainRoute> main_routes(const GivenRoutes& routes) {
    std::unordered_map<std::string_view, MainRoute> main;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        for (const auto& [retailer, rate] : routes[index].stops) {
            MainRoute& best = main[retailer];
            if (rate.value_or(0) > best.rate * (1 + rate_tolerance)) best = {rate.value_or(0), index};
        }
    }
    return main;
}

Change change_between(const Plan& base, const Plan& plan) {
    Change change{
        .cost = {plan.cost.holding - base.cost.holding, plan.cost.route_charges - base.cost.route_charges,
                 plan.cost.distance - base.cost.distance, plan.cost.stop_charges - base.cost.stop_charges},
        .total = plan.cost.total() - base.cost.total(),
        .routes = static_cast<int>(std::ssize(plan.routes) - std::ssize(base.routes)),
        .trips = plan.activity.trips - base.activity.trips,
        .distance = plan.activity.distance - base.activity.distance,
        .mean_stock = plan.activity.mean_stock - base.activity.mean_stock};
    if (base.cost.total() > 0) change.share = change.total / base.cost.total();
    if (base.calendar && plan.calendar)
        change.trucks = plan.calendar->trucks.needed - base.calendar->trucks.needed;
    return change;
}

}  // namespace

int retailers_moved(const GivenRoutes& before, const GivenRoutes& after) {
    const auto old_routes = main_routes(before);
    std::map<std::pair<std::size_t, std::size_t>, int> in_common;
    int moved = 0;
    for (const auto& [retailer, main] : main_routes(after)) {
        const auto old = old_routes.find(retailer);
        if (old == old_routes.end()) continue;
        ++in_common[{old->second.route, main.route}];
        ++moved;
    }
    std::vector<std::pair<std::pair<std::size_t, std::size_t>, int>> pairs(in_common.begin(),
                                                                           in_common.end());
    std::stable_sort(pairs.begin(), pairs.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    std::vector<bool> old_paired(before.size());
    std::vector<bool> new_paired(after.size());
    for (const auto& [routes, count] : pairs) {
        if (old_paired[routes.first] || new_paired[routes.second]) continue;
        old_paired[routes.first] = true;
        new_paired[routes.second] = true;
        moved -= count;
    }
    return moved;
}

void measure_changes(Comparison& comparison) {
    const Case& base = comparison.cases.front();
    if (!base.plan) return;
    const GivenRoutes today = inventory::named_routes(base.scenario, *base.plan);
    for (Case& entry : comparison.cases) {
        if (!entry.plan) continue;
        entry.change = change_between(*base.plan, *entry.plan);
        entry.change->retailers_moved =
            retailers_moved(today, inventory::named_routes(entry.scenario, *entry.plan));
        const Plan kept =
            inventory::price(entry.scenario, inventory::carry_over(entry.scenario, today, true));
        if (!kept.violations.empty()) continue;
        entry.cost_keeping_routes = kept.cost.total();
        entry.replanning_saves = kept.cost.total() - entry.plan->cost.total();
    }
    const auto effect_of = [&](std::size_t index) {
        const std::optional<Change>& change = comparison.cases[index].change;
        return change ? std::abs(change->total) : routing::infinity;
    };
    for (Lever& lever : comparison.levers)
        lever.effect = std::max(effect_of(lever.down), effect_of(lever.up));
    std::stable_sort(comparison.levers.begin(), comparison.levers.end(),
                     [](const Lever& a, const Lever& b) { return a.effect > b.effect; });
}

}  // namespace milkrun::planner
