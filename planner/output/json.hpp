#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/planner/output/json_writer.hpp"

namespace milkrun::planner {

/// A comparison's page needs only each plan's totals.
enum class Detail { totals, whole };

// Members that several formats have.
void write_header(JsonWriter& json, const char* format, const inventory::Scenario& scenario);
/// A schedule's cost has one more part, its `trucks`.
void write_cost(JsonWriter& json, const inventory::Cost& cost, std::optional<double> trucks = {});
void write_activity(JsonWriter& json, const inventory::Activity& activity);

void write_plan(JsonWriter& json, const inventory::Scenario& scenario, const inventory::Plan& plan,
                Detail detail);

[[nodiscard]] std::string plan_json(const inventory::Scenario& scenario, const inventory::Plan& plan);
[[nodiscard]] std::string bounds_json(const inventory::Scenario& scenario,
                                      const inventory::BoundsStudy& study);

}  // namespace milkrun::planner
