#include "milkrun/planner/input/plan/schedule_file.hpp"

#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/plan/dimacs_solution.hpp"
#include "milkrun/planner/input/plan/plan_file.hpp"
#include "milkrun/planner/input/plan/plan_json.hpp"
#include "milkrun/planner/input/plan/route_table.hpp"
#include "milkrun/planner/input/plan/schedule_json.hpp"
#include "milkrun/planner/input/plan/schedule_table.hpp"

namespace milkrun::planner {
namespace {

Given from_json(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const nlohmann::json document = parse_json(std::move(file), diagnostics);
    if (!is_schedule_json(document)) return read_plan_json(document, name, diagnostics);
    return read_schedule_json(document, name, scenario, diagnostics);
}

Given given_in_table(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics,
                     TableOf table_of) {
    std::optional<inventory::GivenRoutes> routes = read_route_table(file, scenario, diagnostics);
    if (routes) return std::move(*routes);
    const Table table = open_schedule_table(std::move(file), diagnostics);
    const ScheduleColumns columns = find_schedule_columns(table, diagnostics);
    if (!columns.suffice())
        throw InputError(table.header_place(),
                         "a route table needs the columns route and retailer, and a schedule needs weekday, "
                         "truck and retailer, with a row for each stop. Add them.");
    const bool repeats = !columns.stock && table_of != TableOf::dispatch;
    return GivenDays{read_schedule_table(table, columns, scenario, DaySpan(scenario, repeats), diagnostics),
                     repeats};
}

}  // namespace

Given read_plan_or_schedule(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics,
                            TableOf table_of) {
    if (is_dimacs_solution(file)) return read_dimacs_solution(std::move(file), scenario, diagnostics);
    const PlanFormat format = format_of(file);
    if (format == PlanFormat::solution) return read_plan(std::move(file), scenario, diagnostics);
    Given given = format == PlanFormat::json
                      ? from_json(std::move(file), scenario, diagnostics)
                      : given_in_table(std::move(file), scenario, diagnostics, table_of);
    diagnostics.stop_if_failed();
    return given;
}

}  // namespace milkrun::planner
