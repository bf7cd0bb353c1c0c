#pragma once

#include "milkrun/inventory/solve.hpp"

namespace milkrun::planner {

/// A paragraph with an empty line before it; nothing for no lines.
[[nodiscard]] std::string lines_of(const std::vector<std::string>& lines, std::string_view prefix);

/// "[rule] message", for a plan's violations or a schedule's.
template <typename Violation>
[[nodiscard]] std::vector<std::string> violation_lines(const std::vector<Violation>& violations) {
    std::vector<std::string> lines;
    for (const Violation& violation : violations)
        lines.push_back('[' + violation.rule + "] " + violation.message);
    return lines;
}
/// What a check of a "plan" or "schedule" found.
[[nodiscard]] std::string broken_rules_text(const char* subject, const std::vector<std::string>& broken);

/// Unless `full`, a large plan shows only its dearest routes and the first days of its calendar.
[[nodiscard]] std::string plan_text(const inventory::Scenario& scenario, const inventory::Plan& plan,
                                    bool full);
[[nodiscard]] std::string bounds_text(const inventory::Scenario& scenario,
                                      const inventory::BoundsStudy& study);

}  // namespace milkrun::planner
