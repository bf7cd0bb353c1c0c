#pragma once

#include "milkrun/inventory/days/dispatch_model.hpp"
#include "milkrun/inventory/solver/notes.hpp"

/// Remarks on a dispatch. Each adds sentences to `notes` if it has something to say.
namespace milkrun::inventory {

/// Says what stands in the way, and keeps shortages that no plan avoids apart from those that the search did
/// not.
void note_shortages(const DispatchModel& model, const Schedule& dispatch, Notes& notes);
/// Names the retailers that end with less than their schedule holds.
void note_closing_stock(const Scenario& scenario, const Horizon& horizon, const Schedule& dispatch,
                        Notes& notes);

}  // namespace milkrun::inventory
