#pragma once

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::planner {

/// What a report is about. A plan obeys only some of the week's rules, and a schedule has no fixed routes.
enum class Subject { plan, schedule, dispatch };

/// Labels, and values with their units.
using Inputs = std::vector<std::pair<std::string, std::string>>;

/// The inputs that a plan or schedule rests on.
[[nodiscard]] Inputs describe_inputs(const inventory::Scenario& scenario, Subject subject);

}  // namespace milkrun::planner
