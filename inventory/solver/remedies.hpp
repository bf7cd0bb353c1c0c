#pragma once

#include <string>

#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

/// New values for the rules on the number of routes, under which a plan was found.
struct Remedy {
    std::optional<int> routes;
    std::vector<std::pair<int, int>> max_routes;  ///< Vehicle types, and their new limits.
};

/// The fewest further routes with which the partial plan could be finished, and among those, on the smallest
/// vehicle. In a large scenario, or without time to try, any number that does. None if routes do not help.
[[nodiscard]] std::optional<Remedy> least_remedy(const Model& model, const routing::Routes& partial,
                                                 const routing::Control& control);

/// " There is a plan with ...", or nothing.
[[nodiscard]] std::string remedy_sentence(const Scenario& scenario, const std::optional<Remedy>& remedy);

}  // namespace milkrun::inventory
