#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace milkrun::inventory {

/// Per time unit.
struct Cost {
    double holding = 0;
    double route_charges = 0;
    double distance = 0;
    double stop_charges = 0;
    double depots = 0;  ///< Their fixed costs, which no route has a part of.

    [[nodiscard]] double total() const { return holding + route_charges + distance + stop_charges + depots; }
    Cost& operator+=(const Cost& more) {
        holding += more.holding;
        route_charges += more.route_charges;
        distance += more.distance;
        stop_charges += more.stop_charges;
        depots += more.depots;
        return *this;
    }
};

struct Delivery {
    int retailer = 0;     ///< Index into Scenario::retailers.
    double rate = 0;      ///< The share of its demand that this route brings.
    double quantity = 0;  ///< Per trip.
};

struct PlannedRoute {
    std::string id;
    int vehicle = 0;  ///< Index into Scenario::fleet.
    double interval = 0;
    /// none, capacity, max_frequency, storage, max_interval or intervals.
    std::string limited_by;
    double length = 0;
    double load = 0;
    std::optional<double> hours;            ///< If the vehicle has a speed or a stop time.
    std::optional<std::int64_t> first_day;  ///< With a calendar.
    Cost cost;
    std::vector<Delivery> stops;
    int depot = 0;  ///< See Scenario::depot.
};

/// What a plan does per time unit.
struct Activity {
    double trips = 0;
    double distance = 0;
    double demand = 0;
    double mean_stock = 0;  ///< At all retailers together.
    int retailers = 0;
    int split_retailers = 0;
};

/// How hard a bound tighter than the paper's was sought.
enum class ProofEffort { none, quick, thorough };

/// Lower bounds on every plan of fixed routes, each at a constant interval.
struct Bounds {
    std::optional<double> lower;  ///< The best of those below.
    std::string source;           ///< Which that is: v1, v2, column_generation or exact.
    std::optional<double> v1;
    std::optional<double> v2;
    std::optional<double> certificate;  ///< By column generation or an exact solution.
    ProofEffort effort = ProofEffort::none;
};

/// What other ways of serving the retailers cost. None where one was not tried, or breaks a rule.
struct Baselines {
    std::optional<double> mcrp;
    std::optional<double> direct;
    std::optional<double> free_intervals;  ///< The same routes, if any interval were allowed.
    std::optional<double> start;           ///< The plan started from.
    bool start_mended = false;             ///< Whether it had to be changed to be feasible.
};

struct Trip {
    int day = 0;    ///< Working days from the start.
    int route = 0;  ///< Index into Plan::routes.
    int truck = 0;  ///< From 1, within the route's vehicle type.
    int days = 1;   ///< Working days for which it keeps the truck.
};

struct TruckCount {
    int needed = 0;
    int lower_bound = 0;  ///< For these routes at these intervals, whatever their first days.
};

struct Calendar {
    TruckCount trucks;                   ///< Enough for every day, not only those listed.
    std::vector<TruckCount> by_vehicle;  ///< As in Scenario::fleet.
    std::optional<std::int64_t> cycle;   ///< Working days after which all repeats; none beyond 10^15.
    std::vector<Trip> trips;
    std::vector<std::chrono::sys_days> dates;  ///< Of each working day listed. Empty without a start.
    std::vector<int> trucks_by_depot;

    [[nodiscard]] std::optional<std::chrono::sys_days> date(int day) const {
        return dates.empty() ? std::nullopt : std::optional(dates[day]);
    }
};

struct Stock {
    double opening = 0;  ///< Needed before the first day's deliveries, to last until its own.
    double peak = 0;
};

struct Violation {
    std::string rule;
    std::string route;     ///< Empty if it is not about one route.
    std::string retailer;  ///< Empty if it is not about one retailer.
    std::string message;
};

/// A priced plan. It refers to its Scenario by index.
struct Plan {
    std::string method;
    Cost cost;
    Activity activity;
    Bounds bounds;
    Baselines baselines;
    std::vector<PlannedRoute> routes;
    std::vector<Stock> stocks;  ///< As in Scenario::retailers.
    std::optional<Calendar> calendar;
    std::vector<Violation> violations;
    std::vector<std::string> notes;

    /// (total - lower) / total.
    [[nodiscard]] std::optional<double> gap() const { return saving_share(cost.total(), bounds.lower); }
    /// The most by which the plan can exceed the optimum, as a share of the optimum.
    [[nodiscard]] std::optional<double> excess() const {
        if (!bounds.lower || *bounds.lower <= 0) return optimal() ? std::optional(0.0) : std::nullopt;
        return cost.total() / *bounds.lower - 1;
    }
    /// To within a millionth, which is the slack that a check allows every limit.
    [[nodiscard]] bool optimal() const { return gap().value_or(1) <= 1e-6; }
    /// The share of a baseline's cost that this plan saves.
    [[nodiscard]] std::optional<double> saving_over(std::optional<double> baseline) const {
        return baseline ? saving_share(*baseline, cost.total()) : std::nullopt;
    }

private:
    static std::optional<double> saving_share(double from, std::optional<double> to) {
        if (!to) return std::nullopt;
        return from > 0 ? (from - *to) / from : 0;
    }
};

/// A route as a file or another plan gives it. What it leaves out is chosen at its best.
struct GivenRoute {
    struct Stop {
        std::string retailer;
        std::optional<double> rate;
    };
    std::string id;
    std::optional<std::string> vehicle;
    std::optional<double> interval;
    std::vector<Stop> stops;
    std::optional<std::string> depot;
};

using GivenRoutes = std::vector<GivenRoute>;

}  // namespace milkrun::inventory
