#pragma once

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

struct SolveOptions {
    /// Plans to begin from. Retailers may have come or gone since. The first is Baselines::start.
    std::vector<GivenRoutes> starts;
    /// The starts are good plans for a scenario much like this one, and need only refining.
    bool warm = false;
    /// Spend time on a tighter lower bound.
    bool certify = false;
    /// Without `certify`: seek such a bound for about as long as the search takes, or for a fifth of an
    /// effort that is set.
    bool certify_quickly = false;
};

/// Plans by the scenario's method. Throws InvalidInput, NoPlan or TooLarge.
[[nodiscard]] Plan solve(const Scenario& scenario, const SolveOptions& options = {},
                         const routing::Control& control = {});

/// Prices given routes and lists every rule that they break. Feasible ones also get bounds and a calendar.
/// Throws InvalidInput or TooLarge.
[[nodiscard]] Plan check(const Scenario& scenario, const GivenRoutes& routes,
                         const routing::Control& control = {});

/// The range in which the optimum lies, found without building a tour.
struct BoundsStudy {
    Bounds bounds;
    std::optional<double> upper;  ///< The best of the three below.
    std::optional<double> theorem1;
    std::optional<double> theorem2;
    std::optional<double> direct;
    double base_rate = 0;          ///< μ
    routing::Points points = 0;    ///< N
    routing::Points capacity = 0;  ///< M*
    std::int64_t fewest_routes = 0;
    std::vector<std::string> notes;
};

/// Throws InvalidInput, NoPlan or TooLarge.
[[nodiscard]] BoundsStudy study_bounds(const Scenario& scenario);

}  // namespace milkrun::inventory
