#pragma once

#include <nlohmann/json_fwd.hpp>

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

[[nodiscard]] bool is_schedule_json(const nlohmann::json& document);

/// The trips of a schedule's JSON, which came from `file`. It must be of a cycle of `days`.
[[nodiscard]] inventory::GivenTrips read_schedule_json(const nlohmann::json& schedule,
                                                       const std::string& file, int days,
                                                       Diagnostics& diagnostics);

}  // namespace milkrun::planner
