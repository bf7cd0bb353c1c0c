#pragma once

#include <stdexcept>
#include <string>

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

}  // namespace milkrun::inventory
