#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::planner {

/// RFC 7946: the depot and retailers as points, and the routes as lines. Needs lat/lon positions.
[[nodiscard]] std::string plan_geojson(const inventory::Scenario& scenario, const inventory::Plan& plan);

/// A CVRPLIB solution, in which retailers are numbered from 1 in the scenario's order.
[[nodiscard]] std::string plan_solution(const inventory::Plan& plan);

}  // namespace milkrun::planner
