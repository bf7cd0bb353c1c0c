#pragma once

#include <span>

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// Whether a retailer or a vehicle type with this tie may use the depot.
[[nodiscard]] inline bool allows(std::optional<int> tie, int depot) {
    return tie.value_or(depot) == depot;
}

/// Whether any vehicle type may be based there.
[[nodiscard]] bool has_vehicles(const Scenario& scenario, int depot);
[[nodiscard]] double depots_cost(const Scenario& scenario);

/// None if the scenario lacks it. A lone depot also goes by the id that it has by default.
[[nodiscard]] std::optional<int> depot_named(const Scenario& scenario, const std::optional<std::string>& id);
/// Of a depot or a retailer.
[[nodiscard]] std::string id_at(const Scenario& scenario, int node);

/// The legs from a depot to one retailer, and back from another.
[[nodiscard]] double stems(const Scenario& scenario, int depot, int first, int last);

/// For a tour through these retailers: the vehicle's own depot, or else a retailer's, or else the one with
/// the shortest stems.
[[nodiscard]] int depot_for(const Scenario& scenario, const Vehicle& vehicle, std::span<const int> retailers);

/// The end of a sentence on a retailer that no vehicle gets to at all, with the remedy.
[[nodiscard]] std::string why_unreached(const Scenario& scenario, const Retailer& retailer);

/// A vehicle type at one of the depots at which it may be based.
struct Station {
    int vehicle = 0;
    int depot = 0;
};

/// By vehicle type, and then by depot.
[[nodiscard]] std::vector<Station> stations_of(const Scenario& scenario);
/// Its index; that of the vehicle's own depot, if it may not be at this one.
[[nodiscard]] int station_of(const std::vector<Station>& stations, int vehicle, int depot);

}  // namespace milkrun::inventory
