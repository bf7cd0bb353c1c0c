#include "milkrun/planner/compare/changes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_map>

#include "milkrun/inventory/cost/given_routes.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoutes;
using inventory::Plan;
using inventory::Scenario;
using inventory::Schedule;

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

/// A retailer's delivery days in each week of the cycle.
std::vector<inventory::Weekdays> weekly_days(const Schedule& schedule, std::size_t retailer) {
    std::vector<inventory::Weekdays> weeks(schedule.days.back().week + 1);
    for (const int day : schedule.stocks[retailer].days)
        weeks[schedule.days[day].week].at(schedule.days[day].weekday) = true;
    return weeks;
}

/// Whether two cycles give the same days when both are repeated.
bool same_days(const std::vector<inventory::Weekdays>& a, const std::vector<inventory::Weekdays>& b) {
    for (std::size_t week = 0; week < std::lcm(a.size(), b.size()); ++week) {
        if (a[week % a.size()] != b[week % b.size()]) return false;
    }
    return true;
}

Figures figures_of(const inventory::Cost& cost, const inventory::Activity& work) {
    return {.cost = cost,
            .total = cost.total(),
            .trips = work.trips,
            .distance = work.distance,
            .mean_stock = work.mean_stock};
}

Figures figures_of(const Plan& plan) {
    Figures figures = figures_of(plan.cost, plan.activity);
    figures.routes = static_cast<int>(plan.routes.size());
    if (plan.calendar) figures.trucks = plan.calendar->trucks.needed;
    return figures;
}

Figures figures_of(const Schedule& schedule, int working_days) {
    Figures figures = figures_of(schedule.cost.running, schedule.activity);
    figures.truck_cost = schedule.cost.trucks;
    figures.total = schedule.cost.total();
    figures.per_week = figures.total * working_days;
    figures.weekly_sales = schedule.activity.demand * working_days;
    figures.trucks = static_cast<int>(schedule.trucks.size());
    return figures;
}

template <typename Number>
std::optional<Number> difference(std::optional<Number> own, std::optional<Number> base) {
    if (!own || !base) return std::nullopt;
    return *own - *base;
}

Change change_between(const Figures& base, const Figures& own) {
    Change change{
        {.cost = {own.cost.holding - base.cost.holding, own.cost.route_charges - base.cost.route_charges,
                  own.cost.distance - base.cost.distance, own.cost.stop_charges - base.cost.stop_charges,
                  own.cost.depots - base.cost.depots},
         .truck_cost = difference(own.truck_cost, base.truck_cost),
         .total = own.total - base.total,
         .per_week = difference(own.per_week, base.per_week),
         .weekly_sales = difference(own.weekly_sales, base.weekly_sales),
         .routes = difference(own.routes, base.routes),
         .trips = own.trips - base.trips,
         .distance = own.distance - base.distance,
         .mean_stock = own.mean_stock - base.mean_stock,
         .trucks = difference(own.trucks, base.trucks)}};
    if (base.total <= 0) return change;
    change.share = change.total / base.total;
    if (change.per_week) change.week_share = *change.per_week / *base.per_week;
    return change;
}

std::vector<DepotChange> depots_changed(const Case& base, const Case& entry) {
    std::unordered_map<std::string_view, int> old_depots;
    for (std::size_t index = 0; index < base.scenario.retailers.size(); ++index) {
        if (const std::optional<int> depot = base.shares->retailers[index].depot)
            old_depots.emplace(base.scenario.retailers[index].id, *depot);
    }
    std::vector<DepotChange> changes;
    for (int index = 0; index < std::ssize(entry.scenario.retailers); ++index) {
        const auto old = old_depots.find(entry.scenario.retailers[index].id);
        const std::optional<int> depot = entry.shares->retailers[index].depot;
        if (old == old_depots.end() || !depot) continue;
        DepotChange change{index, base.scenario.depot(old->second).id, entry.scenario.depot(*depot).id};
        if (change.from != change.to) changes.push_back(std::move(change));
    }
    return changes;
}

void set_against_routes(const GivenRoutes& today, Case& entry) {
    entry.change->retailers_moved =
        retailers_moved(today, inventory::named_routes(entry.scenario, *entry.plan));
    const Plan kept = inventory::price(entry.scenario, inventory::carry_over(entry.scenario, today, true));
    if (kept.violations.empty()) entry.cost_keeping_routes = kept.cost.total();
}

void set_against_schedule(const Case& base, Case& entry) {
    Change& change = *entry.change;
    change.days_changed = days_changed(base.scenario, *base.schedule, entry.scenario, *entry.schedule);
    change.retailers_moved = static_cast<int>(change.days_changed.size());
    if (&entry == &base) {
        entry.cost_keeping_routes = base.schedule->cost.total();
        return;
    }
    const Schedule kept = inventory::check_schedule(
        entry.scenario, inventory::carry_over(base.scenario, *base.schedule, entry.scenario));
    if (kept.violations.empty()) entry.cost_keeping_routes = kept.cost.total();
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

std::vector<int> days_changed(const Scenario& from, const Schedule& before, const Scenario& to,
                              const Schedule& after) {
    std::unordered_map<std::string_view, std::size_t> old_index;
    for (std::size_t index = 0; index < from.retailers.size(); ++index)
        old_index.emplace(from.retailers[index].id, index);
    std::vector<int> changed;
    for (int index = 0; index < std::ssize(to.retailers); ++index) {
        const auto old = old_index.find(to.retailers[index].id);
        if (old == old_index.end()) continue;
        if (!same_days(weekly_days(before, old->second), weekly_days(after, index))) changed.push_back(index);
    }
    return changed;
}

void measure_changes(Comparison& comparison) {
    const bool weighs_depots = comparison.weighs_depots();
    for (Case& entry : comparison.cases) {
        if (entry.plan) entry.figures = figures_of(*entry.plan);
        if (entry.schedule) entry.figures = figures_of(*entry.schedule, entry.working_days());
        if (entry.figures && weighs_depots)
            entry.shares = entry.plan ? cost_to_serve(entry.scenario, *entry.plan)
                                      : cost_to_serve(entry.scenario, *entry.schedule);
    }
    const Case& base = comparison.cases.front();
    if (!base.figures) return;
    const GivenRoutes today = base.plan ? inventory::named_routes(base.scenario, *base.plan) : GivenRoutes{};
    for (Case& entry : comparison.cases) {
        if (!entry.figures) continue;
        entry.change = change_between(*base.figures, *entry.figures);
        if (weighs_depots) entry.change->depots_changed = depots_changed(base, entry);
        if (entry.plan) set_against_routes(today, entry);
        if (entry.schedule) set_against_schedule(base, entry);
        if (entry.cost_keeping_routes)
            entry.replanning_saves = *entry.cost_keeping_routes - entry.figures->total;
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
