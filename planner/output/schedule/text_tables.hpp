#pragma once

#include <span>

#include "milkrun/inventory/schedule.hpp"

/// Tables of a schedule or a dispatch for the terminal. All but the cost's have an empty line before them.
namespace milkrun::planner {

/// Names and lists of visits are cut to this.
inline constexpr std::size_t most_name_columns = 30;

[[nodiscard]] std::string schedule_cost_table(const inventory::Scenario& scenario,
                                              const inventory::Schedule& schedule);
[[nodiscard]] std::string truck_use_table(const inventory::Scenario& scenario,
                                          const inventory::Schedule& schedule, bool full);
[[nodiscard]] std::string day_work_table(const inventory::Scenario& scenario,
                                         const inventory::Schedule& schedule);
/// Of trips in the order of the schedule. Unless `full`, many trips give way to those of the first days.
[[nodiscard]] std::string timed_trip_table(const inventory::Scenario& scenario,
                                           const inventory::Schedule& schedule,
                                           std::span<const inventory::TimedTrip> trips, bool full);
[[nodiscard]] std::string retailer_days_table(const inventory::Scenario& scenario,
                                              const inventory::Schedule& schedule);

}  // namespace milkrun::planner
