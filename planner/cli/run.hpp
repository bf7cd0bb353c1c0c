#pragma once

#include "milkrun/planner/cli/system/console.hpp"
#include "milkrun/planner/cli/system/exit_status.hpp"

namespace milkrun::planner {

/// Parses the words after the program's name, runs the command, and maps errors to exit codes.
[[nodiscard]] Exit run(const std::vector<std::string>& words, Console& console);

}  // namespace milkrun::planner
