#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace milkrun::planner {

/// The cores that this process can keep busy: those of its affinity, within its control group's quota.
[[nodiscard]] int usable_cores();

/// The tightest CPU quota of this process's control group and those above it, in cores. Reads version 1 and
/// version 2, from proc/ and sys/ under `root`.
[[nodiscard]] std::optional<double> cpu_quota(const std::filesystem::path& root);

/// As Linux gives it; "unknown" elsewhere.
[[nodiscard]] std::string processor_name();

}  // namespace milkrun::planner
