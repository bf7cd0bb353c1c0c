#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "milkrun/routing/theory/regional.hpp"

namespace milkrun::inventory {

using routing::infinity;

inline constexpr int days_in_a_week = 7;
inline constexpr double hours_in_a_day = 24;
inline constexpr const char* default_depot_id = "depot";

/// From Monday.
using Weekdays = std::array<bool, days_in_a_week>;
inline constexpr Weekdays every_day{true, true, true, true, true, true, true};

/// Hours from midnight, within one day.
struct OpeningHours {
    double opens = 0;
    double closes = hours_in_a_day;

    [[nodiscard]] bool all_day() const { return opens == 0 && closes == hours_in_a_day; }
};

/// Labels only: no figure is converted.
struct Units {
    std::string time = "day";
    std::string distance = "km";
    std::string quantity = "unit";
    std::string currency;
};

struct Retailer {
    std::string id;
    std::string name;
    double demand = 0;                   ///< Per time unit. Zero leaves the retailer out of the plan.
    std::optional<double> holding;       ///< In place of Costs::holding.
    std::optional<double> storage;       ///< The most stock it can hold.
    std::optional<double> max_interval;  ///< In place of Policy::max_interval.
    int line = 0;                        ///< In Scenario::retailer_file, for messages.
    Weekdays days = every_day;           ///< On which it takes deliveries.
    OpeningHours hours;                  ///< Within which unloading begins.
    std::optional<double> stop_time;     ///< In place of Vehicle::stop_time.
    std::optional<double> visits;        ///< Delivery days in a week; 0.5 is every other week.
    std::optional<double> safety_stock;  ///< In place of Policy::safety_cover times its demand.
    std::optional<double> stock;         ///< At the start of a dispatch's first day. Below zero, it is owed.
    std::optional<int> depot;            ///< The only one that may serve it.
};

/// A charge for each unit of distance, up to a length of the trip.
struct Band {
    double up_to = infinity;
    double rate = 0;
};

/// Bands by rising length and falling rate. The last has no end.
using Tariff = std::vector<Band>;

/// The stock of a day on which a schedule charges holding.
enum class HoldingOn { mean, closing };

struct Costs {
    double holding = 0;    ///< h: per unit in stock per time unit.
    double per_route = 0;  ///< c: per trip.
    Tariff per_distance{{infinity, 1}};
    double per_stop = 0;
    HoldingOn holding_on = HoldingOn::mean;
};

struct Vehicle {
    std::string name = "vehicle";
    double capacity = 0;                 ///< b
    std::optional<double> per_route;     ///< In place of Costs::per_route.
    std::optional<Tariff> per_distance;  ///< In place of Costs::per_distance.
    std::optional<int> max_routes;
    std::optional<double> speed;   ///< Distance per hour.
    double stop_time = 0;          ///< Hours.
    std::optional<double> shift;   ///< Hours.
    std::optional<int> trucks;     ///< The most of this type.
    double per_truck = 0;          ///< For each truck that is used at all, on every working day.
    double load_time = 0;          ///< Hours at the depot before each trip.
    std::optional<int> max_trips;  ///< Of a truck in a day. By default 1 without a shift, and otherwise any.
    std::optional<int> depot;  ///< The only one at which it may be based. Its limits count over all depots.

    [[nodiscard]] double hours(double length, int stops) const {
        return (speed ? length / *speed : 0) + stops * stop_time;
    }
};

struct Intervals {
    enum class Kind { any, whole, power_of_two, listed };
    Kind kind = Kind::any;
    std::vector<double> values;  ///< For Kind::listed, rising.

    /// Whether every allowed interval is a whole number, as a calendar needs.
    [[nodiscard]] bool whole_numbers() const {
        const auto is_whole = [](double value) { return value == std::floor(value); };
        return kind == Kind::listed ? std::all_of(values.begin(), values.end(), is_whole) : kind != Kind::any;
    }
};

struct Policy {
    double max_frequency = 1;  ///< f*: trips of one route per time unit.
    bool split_deliveries = true;
    Intervals intervals;
    std::optional<double> base_rate;  ///< μ. Every demand must be a multiple of it.
    std::optional<int> routes;        ///< L
    std::optional<double> max_interval;
    double safety_cover = 0;  ///< Time units of demand that always stay in stock.
};

/// With a calendar the time unit is one working day, and every allowed interval must be whole.
struct CalendarRules {
    std::optional<std::chrono::sys_days> start;
    int days = 28;                                                             ///< Working days to list.
    std::array<bool, 7> workdays{true, true, true, true, true, false, false};  ///< From Monday.
    /// From Monday, times demand. By default 1 on workdays and 0 on others.
    std::array<std::optional<double>, days_in_a_week> sales;

    [[nodiscard]] double sales_on(int weekday) const {
        return sales.at(weekday).value_or(workdays.at(weekday) ? 1 : 0);
    }
    /// A week's sales over its working days.
    [[nodiscard]] double mean_sales() const {
        double sum = 0;
        for (int weekday = 0; weekday < days_in_a_week; ++weekday) sum += sales_on(weekday);
        return sum / double(std::count(workdays.begin(), workdays.end(), true));
    }
};

struct ScheduleRules {
    int weeks = 2;  ///< In the cycle.
    /// A retailer's days repeat every week, or it gets one drop every few weeks.
    bool same_weekdays = true;
};

struct DispatchRules {
    std::optional<std::chrono::sys_days> start;  ///< In place of CalendarRules::start.
    int days = 5;                                ///< Working days.
    bool final = false;                          ///< Nothing is asked of the closing stock.
};

/// For a dispatch from one depot. Without a stock, the depot has all that is needed and pays no holding.
struct DepotStock {
    std::optional<double> stock;
    double supply = 0;   ///< Arrives on each working day, before the trips.
    double holding = 0;  ///< Per unit of its closing stock and day.
};

struct Depot {
    std::string id;
    double fixed = 0;  ///< Per time unit, whether it is used or not.
    OpeningHours hours;
};

enum class Method { search, mcrp };

struct Solver {
    Method method = Method::search;
    std::uint64_t seed = 1;
    std::optional<std::int64_t> iterations;
    routing::Scheme scheme = routing::Scheme::mcrp;
    routing::Relaxation partition = routing::Relaxation::p1;
    routing::Sectors sectors;
};

/// A retailer's node in Scenario::distances and Scenario::positions, from its index in Scenario::retailers.
[[nodiscard]] constexpr int node_of(std::size_t retailer) {
    return static_cast<int>(retailer) + 1;
}

/// The reverse, for a node that is no depot.
[[nodiscard]] constexpr int retailer_at(int node) {
    return node - node_of(0);
}

/// Everything that a plan depends on. `solve`, `check` and `study_bounds` validate it.
struct Scenario {
    std::string name;
    Units units;
    std::string depot_id = default_depot_id;
    std::vector<Retailer> retailers;
    std::string retailer_file;
    /// Between nodes: the depot, the retailers in their order, and any more depots.
    routing::Distances distances;
    std::string distance_method;  ///< How they were found, for reports.
    /// By node, for maps. Empty if a matrix is all there is.
    std::vector<routing::Position> positions;
    bool geographic = false;  ///< Whether positions are longitudes and latitudes.
    Costs costs;
    std::vector<Vehicle> fleet;
    Policy policy;
    std::optional<CalendarRules> calendar;
    Solver solver;
    OpeningHours depot_hours;
    /// Hours of driving between nodes, in place of each vehicle's speed.
    std::optional<routing::Distances> times;
    ScheduleRules schedule;
    DispatchRules dispatch;
    DepotStock depot_stock;
    double depot_fixed = 0;
    /// Depots are numbered from 0, which is the one of `depot_id`. These follow it.
    std::vector<Depot> more_depots;

    [[nodiscard]] int depot_count() const { return 1 + static_cast<int>(more_depots.size()); }
    [[nodiscard]] Depot depot(int index) const {
        return index == 0 ? Depot{depot_id, depot_fixed, depot_hours} : more_depots[index - 1];
    }
    [[nodiscard]] int depot_node(int index) const {
        return index == 0 ? routing::depot : static_cast<int>(retailers.size()) + index;
    }

    /// What a retailer sells per time unit, with a calendar's sales spread over its working days.
    [[nodiscard]] double rate(const Retailer& retailer) const { return retailer.demand * mean_sales(); }
    [[nodiscard]] double mean_sales() const { return calendar ? calendar->mean_sales() : 1; }
    /// Policy::base_rate, spread like the demands that are multiples of it.
    [[nodiscard]] std::optional<double> given_base_rate() const {
        return policy.base_rate ? std::optional(*policy.base_rate * mean_sales()) : std::nullopt;
    }
    [[nodiscard]] double safety_stock(const Retailer& retailer) const {
        return retailer.safety_stock.value_or(policy.safety_cover * retailer.demand);
    }
    /// The room in its storage above its safety stock.
    [[nodiscard]] double usable_storage(const Retailer& retailer) const {
        return retailer.storage.value_or(infinity) - safety_stock(retailer);
    }
    [[nodiscard]] double holding(const Retailer& retailer) const {
        return retailer.holding.value_or(costs.holding);
    }
    [[nodiscard]] double max_interval(const Retailer& retailer) const {
        return retailer.max_interval.value_or(policy.max_interval.value_or(infinity));
    }
};

}  // namespace milkrun::inventory
