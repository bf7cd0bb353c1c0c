#include "milkrun/inventory/dispatch/following.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "milkrun/inventory/days/schedule_pricing.hpp"
#include "milkrun/inventory/solver/schedule_starts.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/routing/days/quantities.hpp"

namespace milkrun::inventory {
namespace {

/// Each retailer keeps its days, and its drops are scaled to what it sells now.
void scale_to_sales(const Scenario& scenario, const Cycle& cycle, ScheduleDraft& draft, Notes& notes) {
    std::vector<double> got(scenario.retailers.size());
    for (const TripDraft& trip : draft.trips) {
        for (const TripDraft::Stop& stop : trip.stops) got[stop.retailer] += stop.quantity;
    }
    const auto sold = [&](int retailer) {
        return scenario.retailers[retailer].demand * cycle.sold(0, cycle.size());
    };
    for (TripDraft& trip : draft.trips) {
        for (TripDraft::Stop& stop : trip.stops) stop.quantity *= sold(stop.retailer) / got[stop.retailer];
        std::erase_if(trip.stops, [](const TripDraft::Stop& stop) { return stop.quantity == 0; });
    }
    std::erase_if(draft.trips, [](const TripDraft& trip) { return trip.stops.empty(); });

    std::vector<std::string> lacking;
    std::vector<std::string> scaled;
    for (int retailer = 0; retailer < std::ssize(got); ++retailer) {
        if (sold(retailer) == 0 || !differs(got[retailer], sold(retailer))) continue;
        std::vector<std::string>& ids = got[retailer] == 0 ? lacking : scaled;
        ids.push_back(scenario.retailers[retailer].id);
    }
    if (!lacking.empty())
        notes.push_back(fmt::format("The schedule lacks {}: {}. It is followed for the rest.",
                                    counted(std::ssize(lacking), "retailer"), some_of(lacking)));
    if (!scaled.empty())
        notes.push_back(fmt::format("The schedule's drops were scaled to today's demand for {}: {}.",
                                    counted(std::ssize(scaled), "retailer"), some_of(scaled)));
}

Schedule given_schedule(Scenario scenario, const DispatchOptions& options, Notes& notes) {
    if (options.follow_start) {
        if (!scenario.calendar) scenario.calendar.emplace();
        scenario.calendar->start = options.follow_start;
    }
    const Cycle cycle(scenario);
    ScheduleDraft draft = resolve(scenario, cycle, *options.follow);
    std::set<std::string> gone;
    for (const ScheduleViolation& fault : draft.faults) {
        if (fault.rule == name_of(Rule::unknown_retailer)) gone.insert(fault.retailer);
    }
    if (!gone.empty())
        notes.push_back(fmt::format("The schedule has {} that the scenario lacks: {}.",
                                    counted(std::ssize(gone), "retailer"),
                                    some_of({gone.begin(), gone.end()})));
    scale_to_sales(scenario, cycle, draft, notes);
    return price_schedule(scenario, cycle, std::move(draft));
}

/// A retailer whose own rules leave it no days must not cost the others their schedule.
Scenario without_unservable(const Scenario& scenario, Notes& notes) {
    const DayModel model(scenario);
    Scenario rest = scenario;
    std::vector<std::string> ids;
    for (const int site : model.problem.sites) {
        if (model.largest_for(site) && model.patterns(site).any()) continue;
        rest.retailers[retailer_at(site)].demand = 0;
        ids.push_back(model.retailer(site).id);
    }
    if (!ids.empty())
        notes.push_back(fmt::format("The schedule leaves out {}, and `milkrun schedule` says why: {}.",
                                    counted(std::ssize(ids), "retailer"), some_of(ids)));
    return rest;
}

/// With too few trucks, a schedule for any number still says what stock to end with.
std::optional<Schedule> planned_schedule(Scenario scenario, const routing::Control& control, Notes& notes) {
    const auto is_limited = [](const Vehicle& vehicle) { return vehicle.trucks.has_value(); };
    const bool limited = std::any_of(scenario.fleet.begin(), scenario.fleet.end(), is_limited);
    try {
        return schedule(scenario, {}, control);
    } catch (const NoPlan&) {
        for (Vehicle& vehicle : scenario.fleet) vehicle.trucks.reset();
    }
    std::optional<Schedule> relaxed;
    Notes unheard;
    if (limited) relaxed = planned_schedule(scenario, control, unheard);
    notes.push_back(fmt::format(
        "No schedule was found to follow, and `milkrun schedule` says why. So {}.",
        relaxed ? "the dispatch follows one with more trucks" : "nothing is asked of the closing stock"));
    return relaxed;
}

}  // namespace

std::optional<Guide> Guide::find(const Scenario& scenario, const Horizon& horizon,
                                 const DispatchOptions& options, const routing::Control& control,
                                 Notes& notes) {
    if (options.follow) return Guide(scenario, horizon, given_schedule(scenario, options, notes), true);
    if (scenario.dispatch.final) return std::nullopt;
    std::optional<Schedule> planned = planned_schedule(without_unservable(scenario, notes), control, notes);
    if (!planned) return std::nullopt;
    return Guide(scenario, horizon, std::move(*planned), false);
}

Guide::Guide(const Scenario& scenario, const Horizon& horizon, Schedule schedule, bool given)
    : scenario_(scenario),
      horizon_(horizon),
      schedule_(std::move(schedule)),
      given_(given),
      first_day_(find_first_day()) {}

double Guide::drop_on(int retailer, int day) const {
    return schedule_.stocks[retailer].drop_on(day);
}

double Guide::stock_before(int retailer, int day) const {
    double stock = schedule_.stocks[retailer].opening;
    for (int earlier = 0; earlier < day; ++earlier)
        stock +=
            drop_on(retailer, earlier) - scenario_.retailers[retailer].demand * schedule_.days[earlier].sales;
    return stock;
}

/// How far the readings are from the schedule's stock on that morning, in days of sales.
double Guide::misfit_from(int day) const {
    double misfit = 0;
    for (int index = 0; index < std::ssize(scenario_.retailers); ++index) {
        const Retailer& retailer = scenario_.retailers[index];
        if (serves(index)) misfit += std::abs(*retailer.stock - stock_before(index, day)) / retailer.demand;
    }
    return misfit;
}

/// Dates decide the week of the cycle. Without them, it is the one that suits the readings best.
int Guide::find_first_day() const {
    const CycleDay& first = horizon_.days().front();
    const int cycle_length = days_in_a_week * scenario_.schedule.weeks;
    std::pair best{infinity, 0};
    for (int day = 0; day < std::ssize(schedule_.days); ++day) {
        const CycleDay& candidate = schedule_.days[day];
        if (candidate.weekday != first.weekday) continue;
        if (!candidate.date || !first.date) {
            best = std::min(best, {misfit_from(day), day});
        } else if ((*first.date - *candidate.date).count() % cycle_length == 0) {
            return day;
        }
    }
    return best.second;
}

ClosingStocks Guide::closing_stocks() const {
    ClosingStocks closing(scenario_.retailers.size());
    double cover = 0;
    for (int index = 0; index < std::ssize(closing); ++index) {
        if (!serves(index)) continue;
        closing[index] = stock_before(index, cycle_day(horizon_.size()));
        const double above_safety = *closing[index] - schedule_.stocks[index].safety;
        cover += above_safety / scenario_.retailers[index].demand / schedule_.activity.retailers;
    }
    const double last_sales = horizon_.days().back().sales;
    for (int index = 0; index < std::ssize(closing); ++index) {
        const Retailer& retailer = scenario_.retailers[index];
        if (serves(index) || retailer.demand <= 0) continue;
        closing[index] = std::min(scenario_.safety_stock(retailer) + cover * retailer.demand,
                                  retailer.storage.value_or(infinity) - last_sales * retailer.demand);
    }
    return closing;
}

routing::days::Timetable Guide::start_for(const DispatchModel& model) const {
    std::vector<double> got(scenario_.retailers.size());
    std::vector<TimedTrip> trips;
    double shipped = 0;
    for (int day = 0; day < horizon_.size(); ++day) {
        const int planned_day = cycle_day(day);
        const std::vector<double> got_before = got;
        for (const TimedTrip& planned : schedule_.trips) {
            const Vehicle& vehicle = model.scenario.fleet[schedule_.trucks[planned.truck].vehicle];
            if (planned.day != planned_day || vehicle.trucks == 0) continue;
            TimedTrip& trip = trips.emplace_back(TimedTrip{.day = day, .truck = planned.truck});
            for (const TimedStop& stop : planned.stops) {
                const int site = node_of(stop.retailer);
                if (!model.problem.places[site].is_site ||
                    !has_day(model.problem.chooser->open_days(site), day))
                    continue;
                const double drop = drop_on(stop.retailer, planned_day);
                const double stock =
                    horizon_.stock_alone(model.retailer(site), day) + got_before[stop.retailer];
                const double wanted = stock_before(stop.retailer, planned_day) + drop - stock;
                const double tolerance = model.corridors()[site].tolerance;
                double quantity = stop.quantity;
                if (std::abs(wanted - drop) > tolerance) quantity *= wanted / drop;
                if (!model.problem.supply.empty())
                    quantity = std::min(quantity, model.problem.supply[day] - shipped);
                if (quantity <= tolerance) continue;
                trip.stops.push_back({stop.retailer, quantity});
                got[stop.retailer] += quantity;
                shipped += quantity;
            }
        }
    }
    routing::days::Timetable timetable{workdays_of(scenario_, schedule_.trucks, trips)};
    set_own_costs(model.problem, timetable);
    std::vector<bool> left_out = split_or_repeated(scenario_, trips);
    for (const int site : model.problem.sites) {
        if (timetable.own_costs[site] == infinity) left_out[site] = true;
    }
    leave_out(left_out, timetable);
    return timetable;
}

Followed Guide::compare(const Schedule& dispatch) const {
    Followed followed{.given = given_, .first_day = first_day_, .cost = schedule_.cost.total()};
    for (int day = 0; day < horizon_.size(); ++day) {
        for (int retailer = 0; retailer < std::ssize(scenario_.retailers); ++retailer) {
            const Followed::Change change{retailer, day, drop_on(retailer, cycle_day(day)),
                                          dispatch.stocks[retailer].drop_on(day)};
            const double slack = horizon_.stock_slack(scenario_.retailers[retailer]);
            if (std::abs(change.quantity - change.scheduled) > slack) followed.changes.push_back(change);
        }
    }
    return followed;
}

}  // namespace milkrun::inventory
