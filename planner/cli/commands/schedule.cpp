#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/schedule/writers.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"

namespace milkrun::planner {
namespace {

using inventory::Schedule;

/// Makes the schedule, once it is known that it can be written, and writes it.
Exit make_and_write(const Session& session, const LoadedScenario& loaded,
                    const std::function<Schedule(const routing::Control&)>& make_schedule) {
    const Arguments& arguments = session.arguments;
    const inventory::Scenario& scenario = loaded.scenario;
    Schedule schedule;
    const OutputFiles outputs(
        arguments.outputs,
        {{".json", [&] { return schedule_json(scenario, schedule); }},
         {".csv", [&] { return csv_text(stops_sheet(scenario, schedule)); }},
         {".html", [&] { return schedule_page(scenario, schedule, arguments.tiles); }},
         {".xlsx", [&] { return session.workbook(schedule_sheets(scenario, schedule)); }},
         {".geojson", [&] { return schedule_geojson(scenario, schedule); }}},
        loaded.files);
    session.refuse_unfit_outputs(outputs, scenario);

    schedule = make_schedule(session.control(loaded.limits, outputs, likely_schedule_stops(scenario)));
    schedule.notes.insert(schedule.notes.begin(), loaded.notes.begin(), loaded.notes.end());
    const std::string result = arguments.json ? schedule_json(scenario, schedule)
                                              : schedule_text(scenario, schedule, arguments.full);
    return session.finish(outputs, result, schedule.violations.empty());
}

}  // namespace

Exit run_schedule(const Session& session) {
    LoadedScenario loaded = session.load_scenario();
    refuse_week_errors(loaded.week_errors);
    const inventory::ScheduleOptions options = session.load_schedule_start(loaded.scenario, loaded.files);
    return make_and_write(session, loaded, [&](const routing::Control& control) {
        return inventory::schedule(loaded.scenario, options, control);
    });
}

Exit check_trips(const Session& session, const LoadedScenario& loaded, const inventory::GivenTrips& trips) {
    refuse_week_errors(loaded.week_errors);
    return make_and_write(session, loaded, [&](const routing::Control& /*control*/) {
        return inventory::check_schedule(loaded.scenario, trips);
    });
}

}  // namespace milkrun::planner
