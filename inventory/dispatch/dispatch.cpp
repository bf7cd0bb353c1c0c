#include "milkrun/inventory/dispatch.hpp"

#include "milkrun/inventory/days/dispatch_pricing.hpp"
#include "milkrun/inventory/days/obstacles.hpp"
#include "milkrun/inventory/dispatch/dispatch_notes.hpp"
#include "milkrun/inventory/dispatch/following.hpp"
#include "milkrun/inventory/dispatch/shortage.hpp"
#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/routing/days/construction.hpp"
#include "milkrun/routing/days/levelling.hpp"
#include "milkrun/routing/days/quantities.hpp"

namespace milkrun::inventory {
namespace {

constexpr const routing::DayTuning::Dispatch& dispatch_tuning = routing::day_tuning.dispatch;

/// Searches for the cheapest trips that meet every need, or else for the least shortage.
class TripFinder {
public:
    using Timetable = routing::days::Timetable;
    using Problem = routing::days::Problem;

    TripFinder(const DispatchModel& model, const routing::Control& control)
        : model_(model), roads_(model.problem), rationing_(model, roads_), control_(control) {}

    Timetable find(const std::optional<Guide>& guide) {
        const Problem& problem = model_.problem;
        const Timetable partial = guide ? guide->start_for(model_) : Timetable{};
        std::vector<Timetable> starts;
        if (std::optional<Timetable> start = complete(problem, roads_, partial)) starts.push_back(*start);
        const bool warm = guide.has_value();
        if (!starts.empty() && is_feasible(starts.front())) return improve(problem, starts, warm);

        const Timetable greedy = rationing_.greedy();
        if (meets_all_needs(greedy)) {
            starts.push_back(priced_for(problem, greedy));
            return improve(problem, starts, warm);
        }
        if (!starts.empty()) {
            const routing::days::PricedTimetable found = search(
                problem, roads_, starts, options(warm), control_.with_share(dispatch_tuning.attempt_share));
            if (found.cost < infinity) return improve(problem, {found.timetable}, true);
        }
        const Timetable least = rationing_.least_shortage(
            greedy, options(true), control_.with_share(dispatch_tuning.shortage_share));
        const Problem reachable = rationing_.within_reach(least);
        return improve(reachable, {priced_for(reachable, least)}, true);
    }

private:
    [[nodiscard]] routing::SearchOptions options(bool warm) const {
        return {model_.scenario.solver.seed, model_.scenario.solver.iterations, warm};
    }

    [[nodiscard]] static Timetable priced_for(const Problem& problem, Timetable timetable) {
        set_own_costs(problem, timetable);
        return timetable;
    }

    [[nodiscard]] bool is_feasible(const Timetable& timetable) const {
        return price(model_.problem, roads_, timetable) < infinity;
    }

    [[nodiscard]] bool meets_all_needs(const Timetable& timetable) const {
        const std::vector<double> costs = priced_for(model_.problem, timetable).own_costs;
        return std::count(costs.begin(), costs.end(), infinity) == 0;
    }

    /// One of the starts must be feasible.
    [[nodiscard]] Timetable improve(const Problem& problem, const std::vector<Timetable>& starts,
                                    bool warm) const {
        const routing::Control control = control_.with_share(dispatch_tuning.search_share);
        return level(problem, roads_, search(problem, roads_, starts, options(warm), control).timetable);
    }

    const DispatchModel& model_;
    routing::days::Roads roads_;
    Rationing rationing_;
    const routing::Control& control_;
};

void refuse_bad_dispatch(const Scenario& scenario) {
    refuse_large_dispatch(scenario);
    validate(scenario);
    require_readings(scenario);
}

void refuse_internal_fault(const Schedule& dispatch) {
    for (const ScheduleViolation& violation : dispatch.violations) {
        if (violation.rule != name_of(Rule::shortage))
            throw std::logic_error("the dispatch breaks a rule: " + violation.message);
    }
}

void add_general_notes(const Scenario& scenario, Notes& notes) {
    note_idle_retailers(scenario, notes);
    note_rules_beside_dispatch(scenario, notes);
}

}  // namespace

/// The pipeline of docs/dispatch.md.
Schedule dispatch(const Scenario& scenario, const DispatchOptions& options, const routing::Control& control) {
    refuse_bad_dispatch(scenario);
    if (options.follow) validate(*options.follow);
    const Horizon horizon(scenario);
    Notes notes;
    const std::optional<Guide> guide =
        Guide::find(scenario, horizon, options, control.with_share(dispatch_tuning.schedule_share), notes);
    const bool carries_on = guide && !scenario.dispatch.final;
    const ClosingStocks closing =
        carries_on ? guide->closing_stocks() : ClosingStocks(scenario.retailers.size());
    const DispatchModel model(scenario, horizon, closing);
    refuse_many_trips(model);

    routing::days::Timetable timetable;
    if (!model.problem.sites.empty()) timetable = TripFinder(model, control).find(guide);
    Schedule result = price_dispatch(scenario, horizon, draft_of(scenario, timetable));
    refuse_internal_fault(result);

    result.method = name_of(Origin::search);
    if (guide) result.followed = guide->compare(result);
    for (std::size_t retailer = 0; retailer < closing.size(); ++retailer)
        result.stocks[retailer].target = closing[retailer];
    result.notes = std::move(notes);
    note_shortages(model, result, result.notes);
    note_closing_stock(scenario, horizon, result, result.notes);
    add_general_notes(scenario, result.notes);
    return result;
}

Schedule check_dispatch(const Scenario& scenario, const GivenTrips& trips) {
    refuse_bad_dispatch(scenario);
    validate(trips);
    const Horizon horizon(scenario);
    Schedule result = price_dispatch(scenario, horizon, resolve(scenario, horizon, trips));
    result.method = name_of(Origin::check);
    add_general_notes(scenario, result.notes);
    return result;
}

}  // namespace milkrun::inventory
