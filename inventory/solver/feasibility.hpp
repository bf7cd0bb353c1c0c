#pragma once

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/solver/model.hpp"

namespace milkrun::inventory {

/// Throws NoPlan if a retailer by itself, or the fleet as a whole, shows that there can be no plan.
void refuse_impossible(const Model& model, const routing::Control& control);

/// Says which rules stood in the way, given the routes that could be made.
[[nodiscard]] NoPlan no_plan(const Model& model, const routing::Routes& partial, bool proved,
                             const routing::Control& control);

}  // namespace milkrun::inventory
