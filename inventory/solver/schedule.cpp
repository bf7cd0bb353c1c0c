#include "milkrun/inventory/schedule.hpp"

#include "milkrun/inventory/days/obstacles.hpp"
#include "milkrun/inventory/days/schedule_pricing.hpp"
#include "milkrun/inventory/solver/notes.hpp"
#include "milkrun/inventory/solver/schedule_starts.hpp"
#include "milkrun/inventory/solver/truck_shortage.hpp"
#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/routing/days/levelling.hpp"

namespace milkrun::inventory {
namespace {

using routing::Control;
using routing::days::Roads;
using routing::days::Timetable;

constexpr const routing::DayTuning::Starts& start_tuning = routing::day_tuning.starts;

struct StartingSchedules {
    std::vector<Timetable> timetables;  ///< Each serves every retailer, on as many trucks as it takes.
    std::optional<Schedule> first;      ///< As it was given, or else as it was laid on days.
    std::optional<StartedFrom> baseline;
    std::optional<Schedule> cheapest;  ///< Of those that are feasible as given.
};

Schedule price_timetable(const DayModel& model, const Timetable& timetable) {
    return price_schedule(model.scenario, model.cycle, draft_of(model.scenario, timetable));
}

std::optional<double> cost_if_feasible(const DayModel& model, const std::optional<Timetable>& timetable) {
    if (!timetable) return std::nullopt;
    const Schedule priced = price_timetable(model, *timetable);
    return priced.violations.empty() ? std::optional(priced.cost.total()) : std::nullopt;
}

void add_given_trips(const DayModel& model, const Roads& roads, const GivenTrips& trips,
                     StartingSchedules& starts) {
    const Schedule given =
        price_schedule(model.scenario, model.cycle, resolve(model.scenario, model.cycle, trips));
    const bool feasible = given.violations.empty();
    const std::optional<Timetable> timetable = complete(model.problem, roads, timetable_of(model, given));
    if (timetable) starts.timetables.push_back(*timetable);
    if (feasible && (!starts.cheapest || given.cost.total() < starts.cheapest->cost.total()))
        starts.cheapest = given;
    if (starts.first) return;
    starts.first = given;
    starts.baseline = {.cost = feasible ? given.cost.total() : cost_if_feasible(model, timetable),
                       .mended = !feasible};
}

void add_given_routes(const DayModel& model, const Roads& roads, const GivenRoutes& routes,
                      StartingSchedules& starts) {
    const std::optional<Timetable> timetable =
        complete(model.problem, roads, lay_out(model.problem, roads, fit_to_cycle(model, routes)));
    if (!timetable) return;
    starts.timetables.push_back(*timetable);
    if (starts.first) return;
    starts.first = price_timetable(model, *timetable);
    starts.baseline = {.cost = cost_if_feasible(model, timetable), .mended = true};
}

StartingSchedules gather_starts(const DayModel& model, const Roads& roads, const ScheduleOptions& options,
                                const Control& control) {
    StartingSchedules starts;
    for (const GivenTrips& trips : options.starts) add_given_trips(model, roads, trips, starts);
    if (options.routes) add_given_routes(model, roads, *options.routes, starts);
    if (options.warm && !starts.timetables.empty()) return starts;
    const Timetable laid_out = lay_out(model.problem, roads, plan_for_cycle(model, control));
    std::optional<Timetable> own = complete(model.problem, roads, laid_out);
    if (own) starts.timetables.push_back(std::move(*own));
    return starts;
}

/// Throws NoPlan.
Timetable find_timetable(const DayModel& model, const Roads& roads, const std::vector<Timetable>& starts,
                         bool warm, const Control& control) {
    const std::string proof = why_too_few_trucks(model);
    if (starts.empty()) throw no_schedule(model, proof, std::nullopt);
    const Solver& solver = model.scenario.solver;
    const routing::SearchOptions options{solver.seed, solver.iterations, warm};
    routing::days::PricedTimetable found;
    if (proof.empty()) found = search(model.problem, roads, starts, options, control);
    if (found.cost < infinity) return std::move(found.timetable);

    // Taking trucks away a few at a time may succeed where taking them all at once did not.
    const std::optional<Timetable> other =
        with_fewest_trucks(model, roads, starts, control.with_share(start_tuning.fewest_trucks_share));
    if (!other || price(model.problem, roads, *other) == infinity) throw no_schedule(model, proof, other);
    return search(model.problem, roads, {*other}, {solver.seed, solver.iterations, true}, control).timetable;
}

std::vector<int> retailers_with_other_days(const Schedule& before, const Schedule& after) {
    std::vector<int> changed;
    for (int retailer = 0; retailer < std::ssize(after.stocks); ++retailer) {
        if (before.stocks[retailer].days != after.stocks[retailer].days) changed.push_back(retailer);
    }
    return changed;
}

/// The pipeline of docs/schedule.md, from the problem of trips on days to the priced schedule.
Schedule schedule_trips(const DayModel& model, const ScheduleOptions& options, const Control& control) {
    refuse_unservable(model);
    const Roads roads(model.problem);
    std::optional<FixedRoutes> fixed_routes;
    if (!options.warm)
        fixed_routes = price_fixed_routes(model.scenario, control.with_share(start_tuning.yardstick_share));
    StartingSchedules starts =
        gather_starts(model, roads, options, control.with_share(start_tuning.start_share));

    const Timetable found = find_timetable(model, roads, starts.timetables, options.warm,
                                           control.with_share(start_tuning.search_share));
    Schedule result = price_timetable(model, level(model.problem, roads, found));
    if (!result.violations.empty())
        throw std::logic_error("the schedule breaks a rule: " + result.violations.front().message);

    // A start that is as cheap stays, so that no day changes for nothing.
    if (starts.cheapest &&
        starts.cheapest->cost.total() <= result.cost.total() * (1 + start_tuning.least_saving))
        result = std::move(*starts.cheapest);
    result.fixed_routes = fixed_routes;
    result.start = starts.baseline;
    if (starts.first) result.start->changed = retailers_with_other_days(*starts.first, result);
    if (starts.first && !starts.first->violations.empty() && !options.warm && !options.starts.empty())
        note_broken_start("schedule", starts.first->violations.size(),
                          starts.first->violations.front().message, result.start->cost.has_value(),
                          result.notes);
    return result;
}

}  // namespace

Schedule schedule(const Scenario& scenario, const ScheduleOptions& options, const Control& control) {
    refuse_large_schedule(scenario);
    validate(scenario);
    for (const GivenTrips& start : options.starts) validate(start);
    if (options.routes) validate(scenario, *options.routes);
    const auto has_no_trucks = [](const Vehicle& vehicle) { return vehicle.trucks == 0; };
    const DayModel model(scenario);
    if (!model.problem.sites.empty() &&
        std::all_of(scenario.fleet.begin(), scenario.fleet.end(), has_no_trucks))
        throw NoPlan(
            "the scenario is impossible: fleet.trucks is 0 for every vehicle type. Raise it, or leave it out "
            "to learn how many are best.",
            true);
    Schedule result =
        model.problem.sites.empty() ? price_timetable(model, {}) : schedule_trips(model, options, control);
    result.method = name_of(Origin::search);
    note_idle_retailers(scenario, result.notes);
    note_rules_for_plan(scenario, result.notes);
    return result;
}

Schedule check_schedule(const Scenario& scenario, const GivenTrips& trips) {
    refuse_large_schedule(scenario);
    validate(scenario);
    validate(trips);
    const Cycle cycle(scenario);
    Schedule result = price_schedule(scenario, cycle, resolve(scenario, cycle, trips));
    result.method = name_of(Origin::check);
    note_idle_retailers(scenario, result.notes);
    note_rules_for_plan(scenario, result.notes);
    return result;
}

}  // namespace milkrun::inventory
