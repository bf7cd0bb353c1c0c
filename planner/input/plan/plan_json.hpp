#pragma once

#include <nlohmann/json_fwd.hpp>

#include "milkrun/inventory/plan.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

/// The routes of a plan's JSON, which came from `file`.
[[nodiscard]] inventory::GivenRoutes read_plan_json(const nlohmann::json& plan, const std::string& file,
                                                    Diagnostics& diagnostics);

}  // namespace milkrun::planner
