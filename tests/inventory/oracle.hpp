#pragma once

#include "effort.hpp"
#include "milkrun/inventory/solve.hpp"
#include "routing/samples.hpp"

/// Answers by brute force, from the scenario alone. None of this calls the code that it checks.
namespace milkrun::inventory {

using routing::Random;

inline double between(Random& random, double low, double high) {
    return low + (high - low) * random.unit();
}

struct Shop {
    double x = 0;
    double y = 0;
    double demand = 0;
};

/// The depot at the origin, and retailers A, B, C and so on, with holding 1 and max_frequency 1.
[[nodiscard]] Scenario scenario_of(const std::vector<Shop>& shops, double capacity);

struct Mix {
    int retailers = 5;
    bool splits = false;  ///< Demands are then small whole numbers, with base_rate 1.
    bool rules = false;
    bool matrix = false;
};

[[nodiscard]] Scenario random_scenario(Random& random, Mix mix);

/// By numeric minimisation over the interval, or by trying every allowed one. `rates` is by retailer.
[[nodiscard]] double oracle_route_cost(const Scenario& scenario, const Vehicle& vehicle, double length,
                                       const std::vector<double>& rates);

/// Over every way to share out the demand, order each route and choose its vehicle. Infinite if there is
/// none.
[[nodiscard]] double oracle_optimum(const Scenario& scenario);

}  // namespace milkrun::inventory
