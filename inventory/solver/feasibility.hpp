#pragma once

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

/// Whether a retailer by itself, or the fleet as a whole, shows that there can be no plan.
[[nodiscard]] bool is_impossible(const Model& model);

/// If so, throws NoPlan with the reasons, and with what would do.
void refuse_impossible(const Model& model, const routing::Control& control);

enum class Verdict { impossible, none_found };

/// Says which rules stood in the way, given the routes that could be made.
[[nodiscard]] NoPlan no_plan(const Model& model, const routing::Routes& partial, Verdict verdict,
                             const routing::Control& control);

}  // namespace milkrun::inventory
