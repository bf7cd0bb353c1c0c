#pragma once

#include <functional>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/output/json_writer.hpp"

/// The parts of a GeoJSON file (RFC 7946). They need lat/lon positions.
namespace milkrun::planner {

[[nodiscard]] std::string feature_collection(const std::function<void(JsonWriter&)>& write_features);

/// A line from a depot through these retailers and back. `properties` writes members beside `kind` and
/// `id`.
void write_tour_feature(JsonWriter& json, const inventory::Scenario& scenario, int depot,
                        const std::vector<int>& retailers, const char* kind, const std::string& id,
                        const std::function<void()>& properties);

/// The depots and the retailers as points. `properties` writes a retailer's further members.
void write_site_features(JsonWriter& json, const inventory::Scenario& scenario,
                         const std::function<void(std::size_t retailer)>& properties);

}  // namespace milkrun::planner
