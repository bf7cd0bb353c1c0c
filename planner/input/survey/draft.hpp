#pragma once

#include <filesystem>

#include "milkrun/planner/input/survey/survey.hpp"

namespace milkrun::planner {

/// The keys `depot`, `retailers` and `distance` as YAML, for a scenario that will be kept in `folder`. A
/// comment marks each guess. Warns of what could not be guessed.
[[nodiscard]] std::string draft_sites(const Survey& survey, const std::filesystem::path& folder,
                                      Diagnostics& diagnostics);

}  // namespace milkrun::planner
