#pragma once

#include "milkrun/inventory/solver/model.hpp"

/// Remarks on a plan. Each adds a sentence to `notes` if it has something to say.
namespace milkrun::inventory {

using Notes = std::vector<std::string>;

void note_idle_retailers(const Scenario& scenario, Notes& notes);
/// `kind` is "plan" or "schedule".
void note_broken_start(const char* kind, std::size_t violations, const std::string& first, bool mended,
                       Notes& notes);
/// These name the scenario's rules that only another command obeys.
void note_rules_for_schedule(const Scenario& scenario, Notes& notes);
void note_rules_for_plan(const Scenario& scenario, Notes& notes);
void note_rules_beside_dispatch(const Scenario& scenario, Notes& notes);
/// Names the routes that only make up the number that policy.routes asks for.
void note_token_routes(const Model& model, const std::vector<PlannedRoute>& routes, Notes& notes);

}  // namespace milkrun::inventory
