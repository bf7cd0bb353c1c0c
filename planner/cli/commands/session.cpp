#include "milkrun/planner/cli/commands/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/cli/system/cores.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/plan/plan_file.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::planner {
namespace {

// The work after the search, in passes over each stop: see MachineSpeed::stop_passes_per_second.
constexpr double pricing_passes = 6;
constexpr double printing_passes = 5;  ///< Where every stop goes to standard output.
struct FormatWork {
    std::string_view extension;
    double passes;
};
constexpr auto writing_work =
    std::to_array<FormatWork>({{".json", 6}, {".csv", 9}, {".geojson", 15}, {".html", 20}, {".xlsx", 200}});

constexpr double usable_share_of_limit = 0.99;
constexpr double seconds_to_exit = 0.005;
/// Keeps the deadline within the clock's range.
constexpr double longest_limit_seconds = 1e8;
constexpr double shortest_reported_seconds = 0.5;

File read_input(const std::string& path, std::vector<std::string>& inputs) {
    inputs.push_back(path);
    return read_file(path, limits::file_bytes);
}

double seconds_to_write(const Arguments& arguments, const OutputFiles& outputs, std::size_t stops) {
    double passes = pricing_passes;
    if (arguments.json || arguments.full) passes += printing_passes;
    for (const FormatWork& format : writing_work) {
        if (outputs.wants(format.extension)) passes += format.passes;
    }
    return passes * double(stops) / routing::machine_speed.stop_passes_per_second;
}

}  // namespace

LoadedScenario Session::load_scenario() const {
    LoadedScenario loaded =
        ScenarioFile::open(arguments.files.front(), diagnostics).load(arguments.overrides);
    console.warn(diagnostics);
    return loaded;
}

Given Session::load_given(const std::string& path, const inventory::Scenario& scenario,
                          std::vector<std::string>& inputs) const {
    return read_plan_or_schedule(read_input(path, inputs), scenario, diagnostics,
                                 arguments.is_dispatch ? TableOf::dispatch : TableOf::what_it_shows);
}

std::vector<inventory::GivenRoutes> Session::load_starts(const inventory::Scenario& scenario,
                                                         std::vector<std::string>& inputs) const {
    if (!arguments.start) return {};
    if (scenario.solver.method == inventory::Method::mcrp) {
        throw InputError("--start",
                         "the method mcrp builds its own routes. Leave out --start, or use --method search.");
    }
    return {read_plan(read_input(*arguments.start, inputs), scenario, diagnostics)};
}

inventory::ScheduleOptions Session::load_schedule_start(const inventory::Scenario& scenario,
                                                        std::vector<std::string>& inputs) const {
    if (!arguments.start) return {};
    Given given = load_given(*arguments.start, scenario, inputs);
    if (auto* routes = std::get_if<inventory::GivenRoutes>(&given)) return {.routes = std::move(*routes)};
    auto& days = std::get<GivenDays>(given);
    if (!days.repeats)
        throw InputError(
            *arguments.start,
            "is a dispatch, for some days only. Start from a plan, or from a schedule that repeats.");
    return {.starts = {std::move(days.trips)}};
}

void Session::refuse_unfit_outputs(const OutputFiles& outputs, const inventory::Scenario& scenario) const {
    if (!scenario.geographic && (outputs.wants(".geojson") || !arguments.tiles.url.empty())) {
        throw InputError(arguments.files.front(),
                         "a .geojson file and --tiles need positions as lat and lon. Give those, or "
                         "write a plain .html map.");
    }
    if (!arguments.tiles.url.empty() && arguments.tiles.credit.empty())
        diagnostics.warn("--tiles",
                         "nearly all tiles must be shown with a credit. Give it with --tiles-credit.");
    if (outputs.wants(".xlsx") && scenario.retailers.size() >= max_sheet_rows)
        throw InputError("-o", "a workbook cannot hold this many stops. Write a .csv file instead.");
}

routing::Control Session::control(const RunLimits& limits, const OutputFiles& outputs,
                                  std::size_t stops) const {
    routing::Control result{
        .threads = limits.threads.value_or(usable_cores()),
        .interrupt = console.interrupt(),
        .on_progress = [this](std::string_view stage, double done) { console.show_progress(stage, done); }};
    if (!limits.seconds) return result;
    const double usable = std::min(*limits.seconds * usable_share_of_limit, longest_limit_seconds);
    const std::chrono::duration<double> left(usable - seconds_to_exit -
                                             seconds_to_write(arguments, outputs, stops));
    result.deadline = console.started() + std::chrono::duration_cast<routing::Clock::duration>(left);
    return result;
}

std::string Session::workbook(const std::vector<Sheet>& sheets) const {
    return workbook_bytes(sheets, std::filesystem::path(arguments.outputs.front()).parent_path());
}

Exit Session::finish(const OutputFiles& outputs, const std::string& result, bool feasible) const {
    outputs.write();
    console.print(result);
    console.warn(diagnostics);
    for (const std::string& path : arguments.outputs) console.remark("Wrote " + path);
    if (console.interrupted()) {
        console.say("Interrupted: this is the best found so far.");
        return Exit::interrupted;
    }
    if (console.seconds() >= shortest_reported_seconds)
        console.remark(fmt::format("Done in {:.1f} s.", console.seconds()));
    return feasible ? Exit::done : Exit::infeasible;
}

void refuse_week_errors(const std::vector<std::string>& errors) {
    if (!errors.empty()) throw InputError(joined(errors, "\n"));
}

std::size_t likely_schedule_stops(const inventory::Scenario& scenario) {
    constexpr std::size_t likely_visits_in_a_week = 3;
    const int weeks = std::clamp(scenario.schedule.weeks, 1, inventory::max_schedule_weeks);
    return scenario.retailers.size() * weeks * likely_visits_in_a_week;
}

}  // namespace milkrun::planner
