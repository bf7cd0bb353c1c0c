#pragma once

#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/planner/input/scenario/scenario_file.hpp"

namespace milkrun::planner {

struct ComparisonRequest {
    std::vector<std::string> paths;  ///< The base first.
    Overrides common;                ///< For every case.
    std::vector<Axis> sweep;
    std::optional<double> sensitivity_percent;
    bool schedules = false;  ///< Whether the cases will be scheduled, which decides what sensitivity moves.
};

struct LoadedComparison {
    Comparison comparison;
    RunLimits limits;
    std::vector<std::string> files;
    std::vector<std::string> week_errors;  ///< Those of every case, each once. See LoadedScenario.
};

/// Reads every case, so that a fault in any shows before the planning starts. The base scenario's
/// `what_if` is used if the request itself names nothing to compare. Throws InputError.
[[nodiscard]] LoadedComparison load_cases(const ComparisonRequest& request, Diagnostics& diagnostics);

}  // namespace milkrun::planner
