#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// A check allows every limit this share of slack.
inline constexpr double check_tolerance = 9e-7;

[[nodiscard]] inline bool exceeds(double value, double limit) {
    return value > limit * (1 + check_tolerance);
}
[[nodiscard]] inline bool differs(double a, double b) {
    return exceeds(a, b) || exceeds(b, a);
}

/// Every rule that the priced routes break.
[[nodiscard]] std::vector<Violation> violations(const Scenario& scenario, const Plan& plan);

}  // namespace milkrun::inventory
