#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/cli/commands/plan_warnings.hpp"
#include "milkrun/planner/compare/changes.hpp"
#include "milkrun/planner/compare/planning.hpp"
#include "milkrun/planner/input/cases/cases.hpp"
#include "milkrun/planner/output/comparison/writers.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"

namespace milkrun::planner {
namespace {

std::unique_ptr<Solutions> solutions_for(const Session& session, std::vector<Case>& cases,
                                         std::vector<std::string>& inputs) {
    const inventory::Scenario& base = cases.front().scenario;
    if (session.arguments.schedules) return case_schedules(cases, session.load_schedule_start(base, inputs));
    return case_plans(cases, session.load_starts(base, inputs));
}

}  // namespace

Exit run_compare(const Session& session) {
    const Arguments& arguments = session.arguments;
    LoadedComparison loaded = load_cases({.paths = arguments.files,
                                          .common = arguments.overrides,
                                          .sweep = arguments.sweep,
                                          .sensitivity_percent = arguments.sensitivity_percent,
                                          .schedules = arguments.schedules},
                                         session.diagnostics);
    if (arguments.schedules) refuse_week_errors(loaded.week_errors);
    Comparison& comparison = loaded.comparison;
    std::vector<Case>& cases = comparison.cases;
    comparison.of_schedules = arguments.schedules;
    const inventory::Scenario& base = cases.front().scenario;
    const std::unique_ptr<Solutions> solutions = solutions_for(session, cases, loaded.files);
    session.console.warn(session.diagnostics);
    const OutputFiles outputs(arguments.outputs,
                              {{".json", [&] { return comparison_json(comparison); }},
                               {".csv", [&] { return csv_text(comparison_sheets(comparison).front()); }},
                               {".html", [&] { return comparison_page(comparison); }},
                               {".xlsx", [&] { return session.workbook(comparison_sheets(comparison)); }}},
                              loaded.files);
    // Writing so many cases is taken to cost as much as writing one plan.
    constexpr std::size_t cases_per_written_plan = 4;
    const std::size_t stops_of_one =
        arguments.schedules ? likely_schedule_stops(base) : base.retailers.size();
    const std::size_t stops = cases.size() * stops_of_one / cases_per_written_plan;
    plan_cases(cases, *solutions, session.control(loaded.limits, outputs, stops));
    measure_changes(comparison);
    if (cases.front().plan) warn_of_odd_intervals(base, *cases.front().plan, session.diagnostics);
    return session.finish(outputs, arguments.json ? comparison_json(comparison) : comparison_text(comparison),
                          comparison.has_any_result());
}

}  // namespace milkrun::planner
