#include "milkrun/planner/cli/run.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/solve.hpp"
#include "milkrun/planner/cli/commands/commands.hpp"

namespace milkrun::planner {
namespace {

Exit run_command(const Session& session) {
    switch (session.arguments.command) {
        case Command::plan: return run_plan(session);
        case Command::schedule: return run_schedule(session);
        case Command::dispatch: return run_dispatch(session);
        case Command::check: return run_check(session);
        case Command::compare: return run_compare(session);
        case Command::bounds: return run_bounds(session);
        case Command::roads: return run_roads(session);
        case Command::init: return run_init(session);
        case Command::print: session.console.print(session.arguments.message);
    }
    return Exit::done;
}

}  // namespace

Exit run(const std::vector<std::string>& words, Console& console) {
    Diagnostics diagnostics;
    const auto fail = [&](Exit status, const std::string& message) {
        console.warn(diagnostics);
        const bool lists_faults = status == Exit::bad_input && message.find('\n') != std::string::npos;
        console.say(lists_faults ? message : "milkrun: " + message);
        return status;
    };
    try {
        const Session session{parse_arguments(words), console, diagnostics};
        console.be_quiet(session.arguments.quiet);
        return run_command(session);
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
