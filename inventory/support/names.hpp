#pragma once

#include <string>

/// What the text fields of a Plan stand for. The texts are released, and appear in the JSON as they are.
namespace milkrun::inventory {

/// Plan::method.
enum class Origin { search, mcrp, check };

/// Bounds::source.
enum class BoundSource { v1, v2, column_generation, exact };

/// Violation::rule, and PlannedRoute::limited_by.
enum class Rule {
    none,
    // Keys of the scenario.
    capacity,
    max_frequency,
    intervals,
    shift,
    storage,
    max_interval,
    base_rate,
    demand,
    split_deliveries,
    max_routes,
    routes,
    days,
    opens,
    closes,
    visits,
    trucks,
    max_trips,
    weeks,
    same_weekdays,
    depot,
    // Faults of a given plan or schedule.
    road,
    repeated_stop,
    empty_stop,
    empty_route,
    unknown_retailer,
    unknown_vehicle,
    unknown_depot,
    overlap,
    travel_time,
    truck_type,
    shortage,
    depot_stock,
};

[[nodiscard]] std::string name_of(Origin origin);
[[nodiscard]] std::string name_of(BoundSource source);
[[nodiscard]] std::string name_of(Rule rule);

}  // namespace milkrun::inventory
