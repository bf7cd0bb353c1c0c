#pragma once

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::inventory {

/// Past these, `schedule` and `check_schedule` throw TooLarge.
inline constexpr int max_schedule_weeks = 8;
inline constexpr int max_schedule_retailers = 100'000;
inline constexpr int max_schedule_trucks = 10'000;

/// A working day of the cycle, or of a dispatch.
struct CycleDay {
    int week = 0;     ///< From 0. A week begins on the weekday of day 0.
    int weekday = 0;  ///< From Monday, 0.
    std::optional<std::chrono::sys_days> date;
    double sales = 1;  ///< Times demand, with what is sold on the days of rest that follow.
    int trips = 0;
    int trucks = 0;  ///< That drive on this day.
    double load = 0;
    double length = 0;
    double hours = 0;  ///< Of all trucks, each from its first loading to its last return.
};

struct TimedStop {
    int retailer = 0;  ///< Index into Scenario::retailers.
    double quantity = 0;
    double arrival = 0;    ///< Hours from midnight.
    double time = 0;       ///< At which unloading begins.
    double departure = 0;  ///< At which it ends.
    double leg = 0;        ///< The distance from the stop before.
};

struct TimedTrip {
    int day = 0;           ///< Index into Schedule::days.
    int truck = 0;         ///< Index into Schedule::trucks.
    double start = 0;      ///< The hour at which loading begins.
    double departure = 0;  ///< From the depot.
    double end = 0;        ///< Back at the depot.
    double length = 0;
    double load = 0;
    double cost = 0;  ///< Of this one trip: its route charge, distance and stops.
    std::vector<TimedStop> stops;
};

/// A truck that is used at all.
struct Truck {
    std::string name;           ///< Such as "lorry 1", or as a given schedule has it.
    int vehicle = 0;            ///< Index into Scenario::fleet.
    int depot = 0;              ///< See Scenario::depot.
    std::vector<double> hours;  ///< By day, from its first loading to its last return.
    int trips = 0;              ///< Over the cycle.
    double length = 0;
    double mean_hours = 0;  ///< For each working day.
    double mean_fill = 0;   ///< The share of its capacity that its trips leave with.
};

/// A retailer's stock through the cycle or the dispatch. A day's drops come first, then its sales.
struct StockCycle {
    double opening = 0;  ///< Before the first day's drops.
    double safety = 0;
    double peak = 0;
    double mean = 0;            ///< On which holding is charged. Not in a dispatch.
    std::vector<int> days;      ///< With a drop, rising.
    std::vector<double> drops;  ///< On each of those days, over all trips.

    // Only in a dispatch.
    double cover = 0;            ///< The working days that the opening stock lasts above the safety stock.
    std::vector<double> before;  ///< The stock before each of the drops.
    double closing = 0;
    std::optional<double> target;  ///< The closing stock that carries on the schedule.

    [[nodiscard]] double drop_on(int day) const {
        const auto found = std::find(days.begin(), days.end(), day);
        return found == days.end() ? 0 : drops[found - days.begin()];
    }
};

/// Per working day.
struct ScheduleCost {
    Cost running;
    double trucks = 0;
    double depot_holding = 0;  ///< The part of the holding that is for the depot's stock.

    [[nodiscard]] double total() const { return running.total() + trucks; }
};

/// For all days together.
struct CostOverDays {
    double driving = 0;  ///< With the trucks.
    double retailers_holding = 0;
    double depot_holding = 0;
    double total = 0;
};

/// The plan of fixed routes that `plan` would give, which obeys none of the week's own rules.
struct FixedRoutes {
    Cost cost;
    int routes = 0;
    /// What its own calendar needs, if the scenario has one, and what they cost per working day.
    std::optional<int> trucks;
    std::optional<double> truck_cost;
};

/// The schedule or plan that was started from.
struct StartedFrom {
    std::optional<double> cost;  ///< Per working day. None if it could not be mended.
    bool mended = false;         ///< It broke a rule or was a plan of fixed routes, so the cost is of a copy.
    std::vector<int> changed;    ///< The retailers whose delivery days differ from it.
};

struct ScheduleViolation {
    std::string rule;
    std::optional<int> day;
    std::string truck;     ///< Empty if it is not about one truck.
    std::string retailer;  ///< Empty if it is not about one retailer.
    std::string message;
};

/// What a retailer lacks of its safety stock at the end of a day.
struct Shortage {
    int retailer = 0;
    int day = 0;
    double quantity = 0;
};

/// The schedule that a dispatch follows.
struct Followed {
    /// A retailer's drop on a day. A stop is added if `scheduled` is zero, and skipped if `quantity` is.
    struct Change {
        int retailer = 0;
        int day = 0;
        double scheduled = 0;
        double quantity = 0;
    };
    bool given = false;           ///< Otherwise it was planned first.
    int first_day = 0;            ///< The day of its cycle on which the dispatch begins.
    double cost = 0;              ///< Per working day, over its whole cycle.
    std::vector<Change> changes;  ///< By day.
};

/// A priced cycle of weeks that repeats, or a dispatch, which does not. It refers to its Scenario by index.
struct Schedule {
    std::string method;  ///< search or check.
    ScheduleCost cost;
    Activity activity;  ///< Per working day. Split retailers get several drops on some day.
    std::vector<CycleDay> days;
    std::vector<Truck> trucks;       ///< By vehicle type.
    std::vector<TimedTrip> trips;    ///< By day, truck and start.
    std::vector<StockCycle> stocks;  ///< As in Scenario::retailers.
    std::optional<FixedRoutes> fixed_routes;
    std::optional<StartedFrom> start;
    std::vector<ScheduleViolation> violations;
    std::vector<std::string> notes;

    bool repeats = true;
    // Only in a dispatch.
    std::vector<Shortage> shortages;  ///< By day. Each retailer's first is among the violations too.
    std::optional<Followed> followed;

    [[nodiscard]] CostOverDays cost_over_days() const {
        const auto count = static_cast<double>(days.size());
        return {.driving = count * (cost.total() - cost.running.holding),
                .retailers_holding = count * (cost.running.holding - cost.depot_holding),
                .depot_holding = count * cost.depot_holding,
                .total = count * cost.total()};
    }
};

/// A trip as a file gives it. What it leaves out is chosen.
struct GivenTrip {
    struct Stop {
        std::string retailer;
        /// Stops without one share evenly what the retailer needs, beyond that day's other drops, to last to
        /// its next delivery day.
        std::optional<double> quantity;
        std::optional<double> time;  ///< Without one, as early as can be.
    };
    int day = 0;        ///< Working days from 0.
    std::string truck;  ///< If empty, the trip has a truck of its own on that day.
    /// Without one: that of the truck's other trips, the type that its name begins with, or the largest.
    std::optional<std::string> vehicle;
    /// Without one, it follows the truck's trip that is given before it on that day, and waits least.
    std::optional<double> start;
    std::vector<Stop> stops;
    /// Without one: that of the truck's other trips, or the nearest that it may use.
    std::optional<std::string> depot;
};

using GivenTrips = std::vector<GivenTrip>;

struct ScheduleOptions {
    /// Schedules to begin from. Retailers may have come or gone since. The first is Schedule::start.
    std::vector<GivenTrips> starts;
    /// Fixed routes to begin from, beside those that it plans itself. Without `starts`, they are
    /// Schedule::start.
    std::optional<GivenRoutes> routes;
    /// The starts are good schedules for a scenario much like this one, and need only refining. No fixed
    /// routes are planned then.
    bool warm = false;
};

/// The working days of the scenario's cycle, without any work on them.
[[nodiscard]] std::vector<CycleDay> cycle_days(const Scenario& scenario);

/// Never dearer than a feasible start. Throws InvalidInput, NoPlan or TooLarge.
[[nodiscard]] Schedule schedule(const Scenario& scenario, const ScheduleOptions& options = {},
                                const routing::Control& control = {});

/// Prices given trips and lists every rule that they break. Throws InvalidInput or TooLarge.
[[nodiscard]] Schedule check_schedule(const Scenario& scenario, const GivenTrips& trips);

/// A schedule's trips for another scenario, each on the same week and weekday. A shorter cycle is repeated to
/// fill a longer one. Retailers and days that `to` lacks are dropped, and times are left to be set anew.
/// Quantities are scaled to its demands, or left open if its days' sales differ.
[[nodiscard]] GivenTrips carry_over(const Scenario& from, const Schedule& schedule, const Scenario& to);

}  // namespace milkrun::inventory
