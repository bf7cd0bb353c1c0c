#pragma once

#include <stdexcept>

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

/// There is no plan to give. The message names the retailer, the rule and a value that would do.
struct NoPlan : std::runtime_error {
    NoPlan(const std::string& message, bool is_proved) : std::runtime_error(message), proved(is_proved) {}
    bool proved;  ///< True if none exists; false if none was found.
};

/// A scenario or given route makes no sense. The message names the field, the cause and the way out.
struct InvalidInput : std::invalid_argument {
    using std::invalid_argument::invalid_argument;
};

/// The scenario is past a documented limit.
struct TooLarge : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline constexpr int max_plan_routes = 2'000'000;
inline constexpr int max_calendar_trips = 2'000'000;

struct SolveOptions {
    /// Plans to begin from. Retailers may have come or gone since. The first is Baselines::start.
    std::vector<GivenRoutes> starts;
    /// The starts are good plans for a scenario much like this one, and need only refining.
    bool warm = false;
    /// Spend time on a tighter lower bound.
    bool certify = false;
};

/// Plans by the scenario's method. Throws InvalidInput, NoPlan or TooLarge.
[[nodiscard]] Plan solve(const Scenario& scenario, const SolveOptions& options = {},
                         const routing::Control& control = {});

/// Prices given routes and lists every rule that they break. Lawful ones also get bounds and a calendar.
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
