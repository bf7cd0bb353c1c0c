#pragma once

#include <nlohmann/json_fwd.hpp>

#include "milkrun/planner/input/plan/given_days.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

[[nodiscard]] bool is_schedule_json(const nlohmann::json& document);

/// The trips of the JSON of a schedule or a dispatch, which came from `file`. Its days must be the
/// scenario's.
[[nodiscard]] GivenDays read_schedule_json(const nlohmann::json& schedule, const std::string& file,
                                           const inventory::Scenario& scenario, Diagnostics& diagnostics);

}  // namespace milkrun::planner
