#pragma once

#include "milkrun/planner/cli/commands/session.hpp"

namespace milkrun::planner {

// One function for each row of command_table. They throw InputError, and what the libraries throw.

[[nodiscard]] Exit run_plan(const Session& session);
[[nodiscard]] Exit run_check(const Session& session);
[[nodiscard]] Exit run_compare(const Session& session);
[[nodiscard]] Exit run_bounds(const Session& session);
[[nodiscard]] Exit run_init(const Session& session);

}  // namespace milkrun::planner
