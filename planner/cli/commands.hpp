#pragma once

#include "milkrun/planner/cli/console.hpp"

namespace milkrun::planner {

enum class Exit { done = 0, infeasible = 1, bad_input = 2, internal_error = 70, interrupted = 130 };

/// Parses the words after the program's name, runs the command, and maps errors to exit codes.
[[nodiscard]] Exit run(const std::vector<std::string>& words, Console& console);

}  // namespace milkrun::planner
