#include "milkrun/planner/cli/commands/plan_warnings.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/support/quantile.hpp"

namespace milkrun::planner {
namespace {

using inventory::figure;

constexpr double longest_likely_interval = 365;
constexpr double shortest_likely_interval = 0.02;
/// At a freely chosen interval, holding costs as much as driving.
constexpr double likely_holding_over_driving = 100;

}  // namespace

void warn_of_odd_intervals(const inventory::Scenario& scenario, const inventory::Plan& plan,
                           Diagnostics& diagnostics) {
    if (plan.routes.empty()) return;
    const double interval = sampled_quantile(
        plan.routes, 0.5, [](const inventory::PlannedRoute& route) { return route.interval; });
    const double driving = plan.cost.total() - plan.cost.holding;
    std::string finding;
    if (interval > longest_likely_interval || interval < shortest_likely_interval) {
        finding = fmt::format("a typical route has an interval of {} (in {}s)", figure(interval),
                              scenario.units.time);
    } else if (driving > 0 && plan.cost.holding > likely_holding_over_driving * driving) {
        finding = fmt::format("stock is so dear that the cheapest interval would be about {} (in {}s)",
                              figure(interval * std::sqrt(driving / plan.cost.holding)), scenario.units.time);
    }
    if (finding.empty()) return;
    diagnostics.warn(
        scenario.name,
        finding + ". Check that demand, costs.holding and policy.max_frequency share one time unit.");
}

}  // namespace milkrun::planner
