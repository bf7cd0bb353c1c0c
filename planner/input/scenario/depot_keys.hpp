#pragma once

#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/input/scenario/section.hpp"

namespace milkrun::planner {

/// The section `depot`, even if it is absent, or one for each of `depots`. Throws InputError if there are
/// both keys, or if the list lacks or repeats an id.
[[nodiscard]] std::vector<Section> depot_sections(const Section& top);

/// Gives the scenario its depots, with their costs, hours and stock. Their ids are the network's to give.
void read_depot_rules(const Section& top, inventory::Scenario& scenario);

/// None, with a report on `owner` at `place`, if the scenario has no such depot.
std::optional<int> find_depot(const inventory::Scenario& scenario, const std::string& id,
                              const std::string& owner, const std::string& place, Diagnostics& diagnostics);

/// Ties the vehicle types to their depots, once those have their ids.
void tie_fleet(const Section& top, inventory::Scenario& scenario);
/// The same for retailers. One whose depot is unknown gets `routing::no_depot`, which an override may yet
/// replace.
void tie_retailers(const std::vector<DepotTie>& ties, inventory::Scenario& scenario);
/// Reports those that still have it.
void refuse_unknown_ties(const std::vector<DepotTie>& ties, const inventory::Scenario& scenario,
                         Diagnostics& diagnostics);

}  // namespace milkrun::planner
