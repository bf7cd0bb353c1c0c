#pragma once

#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/sheets.hpp"

/// A comparison of plans or of schedules, in every format but the page.
namespace milkrun::planner {

[[nodiscard]] std::string comparison_text(const Comparison& comparison);

void write_comparison(JsonWriter& json, const Comparison& comparison, Detail detail);
[[nodiscard]] std::string comparison_json(const Comparison& comparison);

/// A row for each case; then the sensitivity ranking, if there is one.
[[nodiscard]] std::vector<Sheet> comparison_sheets(const Comparison& comparison);

}  // namespace milkrun::planner
