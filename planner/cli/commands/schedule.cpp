#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/cli/commands/schedule_outputs.hpp"

namespace milkrun::planner {

Exit run_schedule(const Session& session) {
    LoadedScenario loaded = session.load_scenario();
    refuse_week_errors(loaded.week_errors);
    const inventory::ScheduleOptions options = session.load_schedule_start(loaded.scenario, loaded.files);
    return make_and_write_days(session, loaded, Days::repeating, [&](const routing::Control& control) {
        return inventory::schedule(loaded.scenario, options, control);
    });
}

Exit check_trips(const Session& session, const LoadedScenario& loaded, const inventory::GivenTrips& trips) {
    refuse_week_errors(loaded.week_errors);
    return make_and_write_days(session, loaded, Days::repeating, [&](const routing::Control& /*control*/) {
        return inventory::check_schedule(loaded.scenario, trips);
    });
}

}  // namespace milkrun::planner
