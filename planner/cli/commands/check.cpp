#include "milkrun/planner/cli/commands/commands.hpp"

namespace milkrun::planner {

Exit run_check(const Session& session) {
    LoadedScenario loaded = session.load_scenario();
    const Given given = session.load_given(session.arguments.files.back(), loaded.scenario, loaded.files);
    if (const auto* routes = std::get_if<inventory::GivenRoutes>(&given))
        return check_routes(session, loaded, *routes);
    const GivenDays& days = std::get<GivenDays>(given);
    if (days.repeats) return check_trips(session, loaded, days.trips);
    return check_dispatch(session, loaded, days);
}

}  // namespace milkrun::planner
