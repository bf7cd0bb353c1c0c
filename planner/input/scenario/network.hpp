#pragma once

#include <filesystem>

#include "milkrun/planner/input/network/vrplib.hpp"
#include "milkrun/planner/input/scenario/distance_keys.hpp"

namespace milkrun::planner {

/// The depots, the retailers and the distances among them, before any scaling.
struct Network {
    std::vector<DepotSite> depots;
    Sites sites;
    Ways ways;  ///< Between the scenario's nodes.
    std::vector<std::string> files;
};

/// Reads `depot` or `depots`, `retailers` and `distance`, and the files that they name, from `folder`. Throws
/// InputError with all that the diagnostics hold, if anything is wrong. If `retailers` names the file that
/// `parsed` came from, it is not read again. `settings` gives the time unit.
[[nodiscard]] Network read_network(const Section& top, const inventory::Scenario& settings,
                                   const std::filesystem::path& folder,
                                   std::optional<Vrplib> parsed = std::nullopt);

}  // namespace milkrun::planner
