#pragma once

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/scenario/overrides.hpp"

namespace milkrun::planner {

/// Changes retailers.ID.FIELD, or retailers.FIELD of all of them, and passes over other overrides. The
/// scenario's demands are yet to be multiplied by `demand_scale`. Throws InputError.
void apply_to_retailers(const Overrides& overrides, double demand_scale, inventory::Scenario& scenario,
                        Diagnostics& diagnostics);

}  // namespace milkrun::planner
