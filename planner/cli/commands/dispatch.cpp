#include "milkrun/planner/cli/commands/commands.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/cli/commands/schedule_outputs.hpp"

namespace milkrun::planner {
namespace {

using inventory::figure;
using inventory::Scenario;
using inventory::Schedule;

void warn_of_odd_readings(const Scenario& scenario, Diagnostics& diagnostics) {
    std::vector<std::string> above;
    std::vector<std::string> below;
    for (const inventory::Retailer& retailer : scenario.retailers) {
        const double stock = retailer.demand > 0 ? retailer.stock.value_or(0) : 0;
        if (stock > retailer.storage.value_or(stock))
            above.push_back(
                fmt::format("{} ({} of {})", quote(retailer.id), figure(stock), figure(*retailer.storage)));
        if (stock < 0) below.push_back(fmt::format("{} ({})", quote(retailer.id), figure(stock)));
    }
    if (!above.empty())
        diagnostics.warn(scenario.retailer_file,
                         "the stock is above the storage at " + inventory::some_of(above) +
                             ". It is taken as it is. Check the reading and its unit.");
    if (!below.empty())
        diagnostics.warn(scenario.retailer_file, "the stock is below zero at " + inventory::some_of(below) +
                                                     ". So much is taken to be owed. If nothing is, give 0.");
}

void admit_readings(const Session& session, const LoadedScenario& loaded) {
    refuse_week_errors(loaded.week_errors);
    refuse_week_errors(loaded.stock_errors);
    warn_of_odd_readings(loaded.scenario, session.diagnostics);
    session.console.warn(session.diagnostics);
}

inventory::DispatchOptions load_followed(const Session& session, LoadedScenario& loaded) {
    const std::optional<std::string>& path = session.arguments.follow;
    if (!path) return {};
    Given given = session.load_given(*path, loaded.scenario, loaded.files);
    auto* schedule = std::get_if<GivenDays>(&given);
    if (schedule == nullptr || !schedule->repeats) {
        throw InputError(*path,
                         fmt::format("is {}, and --follow takes a schedule that repeats. Write one with "
                                     "`milkrun schedule -o week.json`.",
                                     schedule == nullptr ? "a plan of fixed routes" : "a dispatch"));
    }
    return {std::move(schedule->trips), schedule->start};
}

void check_stated_costs(const inventory::CostOverDays& stated, Schedule& dispatch) {
    constexpr double half_a_cent = 0.00501;
    const inventory::CostOverDays real = dispatch.cost_over_days();
    const auto check = [&](const char* what, double inventory::CostOverDays::*part) {
        if (std::abs(stated.*part - real.*part) <= half_a_cent) return;
        dispatch.violations.push_back({.rule = "stated_cost",
                                       .message = fmt::format("the file gives {} as {:.2f}, but it is {:.2f}",
                                                              what, stated.*part, real.*part)});
    };
    check("the driving cost", &inventory::CostOverDays::driving);
    check("the retailers' holding", &inventory::CostOverDays::retailers_holding);
    check("the depot's holding", &inventory::CostOverDays::depot_holding);
    check("the total", &inventory::CostOverDays::total);
}

}  // namespace

Exit run_dispatch(const Session& session) {
    LoadedScenario loaded = session.load_scenario();
    admit_readings(session, loaded);
    const inventory::DispatchOptions options = load_followed(session, loaded);
    return make_and_write_days(session, loaded, Days::once, [&](const routing::Control& control) {
        return inventory::dispatch(loaded.scenario, options, control);
    });
}

Exit check_dispatch(const Session& session, const LoadedScenario& loaded, const GivenDays& given) {
    admit_readings(session, loaded);
    return make_and_write_days(session, loaded, Days::once, [&](const routing::Control& /*control*/) {
        Schedule dispatch = inventory::check_dispatch(loaded.scenario, given.trips);
        if (given.stated) check_stated_costs(*given.stated, dispatch);
        return dispatch;
    });
}

}  // namespace milkrun::planner
