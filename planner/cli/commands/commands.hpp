#pragma once

#include "milkrun/planner/cli/commands/session.hpp"

namespace milkrun::planner {

// One function for each row of command_table. They throw InputError, and what the libraries throw.

[[nodiscard]] Exit run_plan(const Session& session);
[[nodiscard]] Exit run_schedule(const Session& session);
[[nodiscard]] Exit run_dispatch(const Session& session);
[[nodiscard]] Exit run_check(const Session& session);
[[nodiscard]] Exit run_compare(const Session& session);
[[nodiscard]] Exit run_bounds(const Session& session);
[[nodiscard]] Exit run_roads(const Session& session);
[[nodiscard]] Exit run_init(const Session& session);

// The three kinds of `check`.

[[nodiscard]] Exit check_routes(const Session& session, const LoadedScenario& loaded,
                                const inventory::GivenRoutes& routes);
[[nodiscard]] Exit check_trips(const Session& session, const LoadedScenario& loaded,
                               const inventory::GivenTrips& trips);
[[nodiscard]] Exit check_dispatch(const Session& session, const LoadedScenario& loaded,
                                  const GivenDays& given);

}  // namespace milkrun::planner
