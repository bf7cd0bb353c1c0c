#pragma once

#include <filesystem>
#include <optional>

#include "milkrun/planner/diagnostics.hpp"

namespace milkrun::planner {

/// A commented scenario that will be kept in `folder`. With a table, it maps the table's columns,
/// and warns of those that it could not guess; without, it has three synthetic retailers.
[[nodiscard]] std::string starter_scenario(const std::optional<std::string>& table,
                                           const std::filesystem::path& folder, Diagnostics& diagnostics);

}  // namespace milkrun::planner
