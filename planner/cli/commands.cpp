#include "milkrun/planner/cli/commands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/cli/arguments.hpp"
#include "milkrun/planner/cli/cores.hpp"
#include "milkrun/planner/cli/output_files.hpp"
#include "milkrun/planner/cli/starter.hpp"
#include "milkrun/planner/compare/cases.hpp"
#include "milkrun/planner/compare/changes.hpp"
#include "milkrun/planner/compare/planning.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/plan_file.hpp"
#include "milkrun/planner/output/exports.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/sheets.hpp"
#include "milkrun/planner/output/terminal.hpp"

namespace milkrun::planner {
namespace {

using inventory::Plan;
using inventory::Scenario;

class Commands {
public:
    Commands(Arguments arguments, Console& console, Diagnostics& diagnostics)
        : arguments_(std::move(arguments)), console_(console), diagnostics_(diagnostics) {
        console.be_quiet(arguments_.quiet);
    }

    Exit dispatch() {
        switch (arguments_.command) {
            case Command::plan:
            case Command::check: return plan_or_check();
            case Command::compare: return compare();
            case Command::bounds: return bounds();
            case Command::init: return init();
            case Command::print: console_.print(arguments_.message);
        }
        return Exit::done;
    }

private:
    LoadedScenario load() {
        LoadedScenario loaded =
            ScenarioFile::open(arguments_.files.front(), diagnostics_).load(arguments_.overrides);
        console_.warn(diagnostics_);
        return loaded;
    }

    /// The plan named on the command line, if there is one.
    std::vector<inventory::GivenRoutes> given_plans(const Scenario& scenario,
                                                    std::vector<std::string>& inputs) {
        const auto path = arguments_.command == Command::check ? arguments_.files.back() : arguments_.start;
        if (!path) return {};
        if (arguments_.start && scenario.solver.method == inventory::Method::mcrp) {
            throw InputError(
                "--start",
                "the method mcrp builds its own routes. Leave out --start, or use --method search.");
        }
        inputs.push_back(*path);
        return {read_plan(read_file(*path, limits::file_bytes), scenario, diagnostics_)};
    }

    /// The deadline leaves time to price and write `stops` stops, going by what each format takes.
    routing::Control control(const RunLimits& limits, const OutputFiles& outputs, std::size_t stops) {
        routing::Control result{
            .threads = limits.threads.value_or(usable_cores()),
            .interrupt = console_.interrupt(),
            .on_progress = [&](std::string_view stage, double done) { console_.show_progress(stage, done); }};
        if (!limits.seconds) return result;
        double microseconds = 0.6 + (arguments_.json || arguments_.full ? 0.5 : 0);
        for (const auto& [extension, cost] :
             {std::pair(".json", 0.6), {".csv", 0.9}, {".html", 2.0}, {".geojson", 1.5}, {".xlsx", 20.0}}) {
            microseconds += outputs.wants(extension) ? cost : 0;
        }
        const double seconds =
            std::min(*limits.seconds * 0.99, 1e8) - 0.005 - 1e-6 * microseconds * double(stops);
        result.deadline = console_.started() + std::chrono::duration_cast<routing::Clock::duration>(
                                                   std::chrono::duration<double>(seconds));
        return result;
    }

    [[nodiscard]] std::string workbook(const std::vector<Sheet>& sheets) const {
        return workbook_bytes(sheets, std::filesystem::path(arguments_.outputs.front()).parent_path());
    }

    Exit finish(const OutputFiles& outputs, const std::string& result, bool lawful) {
        outputs.write();
        console_.print(result);
        console_.warn(diagnostics_);
        for (const std::string& path : arguments_.outputs) console_.remark("Wrote " + path);
        if (console_.interrupted()) {
            console_.say("Interrupted: this is the best found so far.");
            return Exit::interrupted;
        }
        if (console_.seconds() >= 0.5) console_.remark(fmt::format("Done in {:.1f} s.", console_.seconds()));
        return lawful ? Exit::done : Exit::infeasible;
    }

    Exit plan_or_check() {
        LoadedScenario loaded = load();
        const Scenario& scenario = loaded.scenario;
        const auto given = given_plans(scenario, loaded.files);
        Plan plan;
        const OutputFiles outputs(arguments_.outputs,
                                  {{".json", [&] { return plan_json(scenario, plan); }},
                                   {".csv", [&] { return csv_text(stops_sheet(scenario, plan)); }},
                                   {".html", [&] { return plan_page(scenario, plan, arguments_.tiles); }},
                                   {".xlsx", [&] { return workbook(plan_sheets(scenario, plan)); }},
                                   {".geojson", [&] { return plan_geojson(scenario, plan); }},
                                   {".sol", [&] { return plan_solution(plan); }}},
                                  loaded.files);
        if (!scenario.geographic && (outputs.wants(".geojson") || !arguments_.tiles.url.empty())) {
            throw InputError(arguments_.files.front(),
                             "a .geojson file and --tiles need positions as lat and lon. Give those, or "
                             "write a plain .html map.");
        }
        if (outputs.wants(".xlsx") && scenario.retailers.size() >= 1'048'576)
            throw InputError("-o", "a workbook cannot hold this many stops. Write a .csv file instead.");

        const routing::Control limits = control(loaded.limits, outputs, scenario.retailers.size());
        plan = arguments_.command == Command::check
                   ? inventory::check(scenario, given.front(), limits)
                   : inventory::solve(scenario, {.starts = given, .certify = arguments_.certify}, limits);
        plan.notes.insert(plan.notes.begin(), loaded.notes.begin(), loaded.notes.end());
        warn_of_odd_intervals(scenario, plan, diagnostics_);
        if (outputs.wants(".sol") && plan.activity.split_retailers > 0) {
            diagnostics_.warn("-o",
                              "a .sol file cannot hold the shares of split retailers. Write a .json or .csv "
                              "file to keep them.");
        }
        return finish(
            outputs, arguments_.json ? plan_json(scenario, plan) : plan_text(scenario, plan, arguments_.full),
            plan.violations.empty());
    }

    Exit compare() {
        LoadedComparison loaded = load_cases(
            {arguments_.files, arguments_.overrides, arguments_.sweep, arguments_.sensitivity_percent},
            diagnostics_);
        Comparison& comparison = loaded.comparison;
        std::vector<Case>& cases = comparison.cases;
        const auto given = given_plans(cases.front().scenario, loaded.files);
        console_.warn(diagnostics_);
        const OutputFiles outputs(arguments_.outputs,
                                  {{".json", [&] { return comparison_json(comparison); }},
                                   {".csv", [&] { return csv_text(comparison_sheets(comparison).front()); }},
                                   {".html", [&] { return comparison_page(comparison); }},
                                   {".xlsx", [&] { return workbook(comparison_sheets(comparison)); }}},
                                  loaded.files);
        plan_cases(
            cases, given,
            control(loaded.limits, outputs, cases.size() * cases.front().scenario.retailers.size() / 4));
        measure_changes(comparison);
        if (cases.front().plan)
            warn_of_odd_intervals(cases.front().scenario, *cases.front().plan, diagnostics_);
        return finish(outputs, arguments_.json ? comparison_json(comparison) : comparison_text(comparison),
                      std::any_of(cases.begin(), cases.end(),
                                  [](const Case& entry) { return entry.plan.has_value(); }));
    }

    Exit bounds() {
        const LoadedScenario loaded = load();
        inventory::BoundsStudy study;
        const OutputFiles outputs(arguments_.outputs,
                                  {{".json", [&] { return bounds_json(loaded.scenario, study); }}},
                                  loaded.files);
        study = inventory::study_bounds(loaded.scenario);
        study.notes.insert(study.notes.begin(), loaded.notes.begin(), loaded.notes.end());
        return finish(
            outputs,
            arguments_.json ? bounds_json(loaded.scenario, study) : bounds_text(loaded.scenario, study),
            true);
    }

    Exit init() {
        const auto table = arguments_.files.empty() ? std::nullopt : std::optional(arguments_.files.front());
        const std::vector<std::string>& paths = arguments_.outputs;
        if (paths.size() > 1) throw InputError("-o", "init writes one scenario. Give -o once.");
        if (!paths.empty() && std::filesystem::exists(paths[0]))
            throw InputError(paths[0],
                             "exists, and may hold your figures. Choose another name, or delete it.");
        const std::string text = starter_scenario(
            table, std::filesystem::absolute(paths.empty() ? "scenario" : paths[0]).parent_path(),
            diagnostics_);
        const auto writer = [&] { return std::string(text); };
        return finish(OutputFiles(paths, {{".yaml", writer}, {".yml", writer}}, arguments_.files),
                      paths.empty() ? text : "", true);
    }

    Arguments arguments_;
    Console& console_;
    Diagnostics& diagnostics_;
};

}  // namespace

Exit run(const std::vector<std::string>& words, Console& console) {
    Diagnostics diagnostics;
    const auto fail = [&](Exit status, const std::string& message) {
        console.warn(diagnostics);
        console.say((message.find('\n') < message.size() && status == Exit::bad_input ? "" : "milkrun: ") +
                    message);
        return status;
    };
    try {
        return Commands(parse_arguments(words), console, diagnostics).dispatch();
    } catch (const inventory::NoPlan& failure) {
        return fail(console.interrupted() && !failure.proved ? Exit::interrupted : Exit::infeasible,
                    failure.what());
    } catch (const InputError& failure) {
        return fail(Exit::bad_input, failure.what());
    } catch (const inventory::InvalidInput& failure) {
        return fail(Exit::bad_input, failure.what());
    } catch (const inventory::TooLarge& failure) {
        return fail(Exit::bad_input, failure.what());
    } catch (const std::filesystem::filesystem_error& failure) {
        return fail(Exit::bad_input, fmt::format("{}: {}. Check the path.", failure.path1().string(),
                                                 failure.code().message()));
    } catch (const std::bad_alloc&) {
        return fail(
            Exit::bad_input,
            "the input is too large for the memory there is. Allow more, or plan each region by itself.");
    } catch (const std::exception& failure) {
        return fail(Exit::internal_error,
                    fmt::format("internal error: {}. Please report it, with the scenario.", failure.what()));
    }
}

}  // namespace milkrun::planner
