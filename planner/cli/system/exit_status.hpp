#pragma once

namespace milkrun::planner {

enum class Exit { done = 0, infeasible = 1, bad_input = 2, internal_error = 70, interrupted = 130 };

}  // namespace milkrun::planner
