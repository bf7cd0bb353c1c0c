#pragma once

#include <nlohmann/json.hpp>

#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// Throws InputError if the file is no JSON, or is past the limits.
[[nodiscard]] nlohmann::json parse_json(File file, Diagnostics& diagnostics);

}  // namespace milkrun::planner
