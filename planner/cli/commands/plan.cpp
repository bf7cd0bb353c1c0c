#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/cli/commands/plan_warnings.hpp"
#include "milkrun/planner/output/exports.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/output/terminal.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;

/// Makes the plan, once it is known that it can be written, and writes it.
Exit make_and_write(const Session& session, const LoadedScenario& loaded,
                    const std::function<Plan(const routing::Control&)>& make_plan) {
    const Arguments& arguments = session.arguments;
    const Scenario& scenario = loaded.scenario;
    Plan plan;
    const OutputFiles outputs(arguments.outputs,
                              {{".json", [&] { return plan_json(scenario, plan); }},
                               {".csv", [&] { return csv_text(stops_sheet(scenario, plan)); }},
                               {".html", [&] { return plan_page(scenario, plan, arguments.tiles); }},
                               {".xlsx", [&] { return session.workbook(plan_sheets(scenario, plan)); }},
                               {".geojson", [&] { return plan_geojson(scenario, plan); }},
                               {".sol", [&] { return plan_solution(plan); }}},
                              loaded.files);
    session.refuse_unfit_outputs(outputs, scenario);

    plan = make_plan(session.control(loaded.limits, outputs, scenario.retailers.size()));
    plan.notes.insert(plan.notes.begin(), loaded.notes.begin(), loaded.notes.end());
    warn_of_odd_intervals(scenario, plan, session.diagnostics);
    if (outputs.wants(".sol") && plan.activity.split_retailers > 0) {
        session.diagnostics.warn(
            "-o",
            "a .sol file cannot hold the shares of split retailers. Write a .json or .csv "
            "file to keep them.");
    }
    return session.finish(
        outputs, arguments.json ? plan_json(scenario, plan) : plan_text(scenario, plan, arguments.full),
        plan.violations.empty());
}

}  // namespace

Exit run_plan(const Session& session) {
    LoadedScenario loaded = session.load_scenario();
    const bool searches = loaded.scenario.solver.method == inventory::Method::search;
    const inventory::SolveOptions options{.starts = session.load_starts(loaded.scenario, loaded.files),
                                          .certify = session.arguments.certify,
                                          .certify_quickly = searches && !session.arguments.skips_proof};
    return make_and_write(session, loaded, [&](const routing::Control& control) {
        return inventory::solve(loaded.scenario, options, control);
    });
}

Exit check_routes(const Session& session, const LoadedScenario& loaded,
                  const inventory::GivenRoutes& routes) {
    return make_and_write(session, loaded, [&](const routing::Control& control) {
        return inventory::check(loaded.scenario, routes, control);
    });
}

}  // namespace milkrun::planner
