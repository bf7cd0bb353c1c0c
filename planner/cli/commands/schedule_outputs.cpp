#include "milkrun/planner/cli/commands/schedule_outputs.hpp"

#include "milkrun/planner/cli/system/cores.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/schedule/writers.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"

namespace milkrun::planner {

Exit make_and_write_days(const Session& session, const LoadedScenario& loaded, Days days,
                         const std::function<inventory::Schedule(const routing::Control&)>& make) {
    const Arguments& arguments = session.arguments;
    const inventory::Scenario& scenario = loaded.scenario;
    inventory::Schedule schedule;
    OutputFiles::Writers writers{
        {".json", [&] { return schedule_json(scenario, schedule); }},
        {".csv", [&] { return csv_text(stops_sheet(scenario, schedule)); }},
        {".html", [&] { return schedule_page(scenario, schedule, arguments.tiles); }},
        {".xlsx", [&] { return session.workbook(schedule_sheets(scenario, schedule)); }},
        {".geojson", [&] { return schedule_geojson(scenario, schedule); }}};
    if (days == Days::once && loaded.is_dimacs) {
        writers[".txt"] = [&] {
            return dimacs_solution(scenario, schedule, processor_name(), session.console.seconds());
        };
    }
    const OutputFiles outputs(arguments.outputs, std::move(writers), loaded.files);
    session.refuse_unfit_outputs(outputs, scenario);

    const std::size_t stops = days == Days::once ? scenario.retailers.size() * scenario.dispatch.days
                                                 : likely_schedule_stops(scenario);
    schedule = make(session.control(loaded.limits, outputs, stops));
    schedule.notes.insert(schedule.notes.begin(), loaded.notes.begin(), loaded.notes.end());
    const std::string result = arguments.json ? schedule_json(scenario, schedule)
                                              : schedule_text(scenario, schedule, arguments.full);
    return session.finish(outputs, result, schedule.violations.empty());
}

}  // namespace milkrun::planner
