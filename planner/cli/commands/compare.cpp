#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/cli/commands/plan_warnings.hpp"
#include "milkrun/planner/compare/changes.hpp"
#include "milkrun/planner/compare/planning.hpp"
#include "milkrun/planner/input/cases/cases.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/output/terminal.hpp"

namespace milkrun::planner {

Exit run_compare(const Session& session) {
    const Arguments& arguments = session.arguments;
    LoadedComparison loaded =
        load_cases({arguments.files, arguments.overrides, arguments.sweep, arguments.sensitivity_percent},
                   session.diagnostics);
    Comparison& comparison = loaded.comparison;
    std::vector<Case>& cases = comparison.cases;
    const auto given = session.load_starts(cases.front().scenario, loaded.files);
    session.console.warn(session.diagnostics);
    const OutputFiles outputs(arguments.outputs,
                              {{".json", [&] { return comparison_json(comparison); }},
                               {".csv", [&] { return csv_text(comparison_sheets(comparison).front()); }},
                               {".html", [&] { return comparison_page(comparison); }},
                               {".xlsx", [&] { return session.workbook(comparison_sheets(comparison)); }}},
                              loaded.files);
    // Writing so many cases is taken to cost as much as writing one plan.
    constexpr std::size_t cases_per_written_plan = 4;
    const std::size_t stops = cases.size() * cases.front().scenario.retailers.size() / cases_per_written_plan;
    plan_cases(cases, given, session.control(loaded.limits, outputs, stops));
    measure_changes(comparison);
    if (cases.front().plan)
        warn_of_odd_intervals(cases.front().scenario, *cases.front().plan, session.diagnostics);
    return session.finish(outputs, arguments.json ? comparison_json(comparison) : comparison_text(comparison),
                          comparison.has_any_plan());
}

}  // namespace milkrun::planner
