#pragma once

#include "milkrun/inventory/serving/cost_to_serve.hpp"
#include "milkrun/planner/output/json_writer.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/output/text_table.hpp"

/// The cost to serve each retailer and of each depot, for a plan or a schedule.
namespace milkrun::planner {

/// The members `depots` and `retailers`.
void write_depots(JsonWriter& json, const inventory::Scenario& scenario,
                  const inventory::CostToServe& shares);
void write_retailers(JsonWriter& json, const inventory::Scenario& scenario,
                     const inventory::CostToServe& shares);

/// A row for each depot, below a row of headings.
[[nodiscard]] TextRows depot_rows(const inventory::Scenario& scenario, const inventory::CostToServe& shares);
/// The same for a terminal, after an empty line.
[[nodiscard]] std::string depot_table(const inventory::Scenario& scenario,
                                      const inventory::CostToServe& shares);

/// Adds the sheet Cost to serve, and Depots if there are several.
void add_serving_sheets(const inventory::Scenario& scenario, const inventory::CostToServe& shares,
                        std::vector<Sheet>& sheets);

/// Adds the depot's id to a row, or the heading if there is none, in a scenario with several.
void append_depot(Row& row, const inventory::Scenario& scenario, std::optional<int> depot,
                  const char* heading = "Depot");

}  // namespace milkrun::planner
