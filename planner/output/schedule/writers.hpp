#pragma once

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/sheets.hpp"

/// A schedule or a dispatch in every format but the page.
namespace milkrun::planner {

/// Unless `full`, a large schedule shows only some of its trucks and trips, and no retailer's days.
[[nodiscard]] std::string schedule_text(const inventory::Scenario& scenario,
                                        const inventory::Schedule& schedule, bool full);

/// A trip's members, but for its stops. `number` is its place in its truck's day.
void write_trip_figures(JsonWriter& json, const inventory::Scenario& scenario,
                        const inventory::Schedule& schedule, const inventory::TimedTrip& trip, int number);
void write_schedule(JsonWriter& json, const inventory::Scenario& scenario,
                    const inventory::Schedule& schedule, Detail detail);
[[nodiscard]] std::string schedule_json(const inventory::Scenario& scenario,
                                        const inventory::Schedule& schedule);

/// A row for each stop. `check` and `--start` read it back.
[[nodiscard]] Sheet stops_sheet(const inventory::Scenario& scenario, const inventory::Schedule& schedule);
/// Summary, trips, stops, retailers and trucks; for a dispatch, also any shortages and changes.
[[nodiscard]] std::vector<Sheet> schedule_sheets(const inventory::Scenario& scenario,
                                                 const inventory::Schedule& schedule);

/// The depot and retailers as points, and the trips as lines. Needs lat/lon positions.
[[nodiscard]] std::string schedule_geojson(const inventory::Scenario& scenario,
                                           const inventory::Schedule& schedule);

/// A dispatch in the format of the DIMACS challenge.
[[nodiscard]] std::string dimacs_solution(const inventory::Scenario& scenario,
                                          const inventory::Schedule& dispatch, const std::string& processor,
                                          double seconds);

}  // namespace milkrun::planner
