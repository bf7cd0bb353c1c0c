#pragma once

#include "milkrun/planner/cli/arguments/arguments.hpp"
#include "milkrun/planner/cli/system/console.hpp"
#include "milkrun/planner/cli/system/exit_status.hpp"
#include "milkrun/planner/cli/system/output_files.hpp"
#include "milkrun/planner/input/plan/schedule_file.hpp"
#include "milkrun/planner/input/scenario/scenario_file.hpp"
#include "milkrun/planner/output/sheets.hpp"

namespace milkrun::planner {

/// One run of a command, and the steps that commands share. A command loads its input, sets up its
/// OutputFiles so that a bad path fails early, computes under `control`, and ends with `finish`.
struct Session {
    Arguments arguments;
    Console& console;
    Diagnostics& diagnostics;

    /// The first operand, with the command line's overrides.
    [[nodiscard]] LoadedScenario load_scenario() const;
    /// Adds the path to `inputs`, so that no output replaces it. So do the next two.
    [[nodiscard]] Given load_given(const std::string& path, const inventory::Scenario& scenario,
                                   std::vector<std::string>& inputs) const;
    /// The plan that --start names, if there is one.
    [[nodiscard]] std::vector<inventory::GivenRoutes> load_starts(const inventory::Scenario& scenario,
                                                                  std::vector<std::string>& inputs) const;
    /// The same for a schedule, which may begin from a plan or a schedule.
    [[nodiscard]] inventory::ScheduleOptions load_schedule_start(const inventory::Scenario& scenario,
                                                                 std::vector<std::string>& inputs) const;

    /// Throws InputError for an output that this scenario cannot have.
    void refuse_unfit_outputs(const OutputFiles& outputs, const inventory::Scenario& scenario) const;
    /// The deadline leaves time to price and write `stops` stops, going by what each format takes.
    [[nodiscard]] routing::Control control(const RunLimits& limits, const OutputFiles& outputs,
                                           std::size_t stops) const;

    [[nodiscard]] std::string workbook(const std::vector<Sheet>& sheets) const;
    /// Writes the files, and prints the result and the last warnings.
    [[nodiscard]] Exit finish(const OutputFiles& outputs, const std::string& result, bool feasible) const;
};

/// Throws InputError if any of the week's rules could not be read. Only schedules need them.
void refuse_week_errors(const std::vector<std::string>& errors);

/// About how many stops a schedule has, before it is known.
[[nodiscard]] std::size_t likely_schedule_stops(const inventory::Scenario& scenario);

}  // namespace milkrun::planner
