#pragma once

#include "milkrun/planner/cli/commands/session.hpp"

namespace milkrun::planner {

enum class Days { repeating, once };

/// Makes the schedule or dispatch, once it is known that it can be written, and writes it.
[[nodiscard]] Exit make_and_write_days(
    const Session& session, const LoadedScenario& loaded, Days days,
    const std::function<inventory::Schedule(const routing::Control&)>& make);

}  // namespace milkrun::planner
