#pragma once

/// How nearly a limit must be met, as shares of it.
namespace milkrun::inventory {

/// A check allows every limit this much, for figures that were rounded on their way through a file.
inline constexpr double check_tolerance = 9e-7;

/// A demand counts as a multiple of policy.base_rate within this.
inline constexpr double base_rate_tolerance = 1e-9;

/// Planning, bounds and proofs allow loads and intervals what a check does, less the rounding to points.
inline constexpr double load_slack = check_tolerance - 3 * base_rate_tolerance;

/// The same for a shift, less the rounding of legs to single precision.
inline constexpr double shift_slack = check_tolerance - 7e-8;

[[nodiscard]] inline bool exceeds(double value, double limit) {
    return value > limit * (1 + check_tolerance);
}

[[nodiscard]] inline bool differs(double a, double b) {
    return exceeds(a, b) || exceeds(b, a);
}

}  // namespace milkrun::inventory
