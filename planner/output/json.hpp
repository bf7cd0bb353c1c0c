#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/planner/output/json_writer.hpp"

namespace milkrun::planner {

/// A comparison's page needs only each plan's totals.
enum class Detail { totals, whole };

void write_plan(JsonWriter& json, const inventory::Scenario& scenario, const inventory::Plan& plan,
                Detail detail);
void write_comparison(JsonWriter& json, const Comparison& comparison, Detail detail);

[[nodiscard]] std::string plan_json(const inventory::Scenario& scenario, const inventory::Plan& plan);
[[nodiscard]] std::string comparison_json(const Comparison& comparison);
[[nodiscard]] std::string bounds_json(const inventory::Scenario& scenario,
                                      const inventory::BoundsStudy& study);

}  // namespace milkrun::planner
