#pragma once

#include <memory>
#include <optional>

#include "milkrun/routing/days/model/corridor.hpp"
#include "milkrun/routing/days/model/time_segment.hpp"
#include "milkrun/routing/geometry/distances.hpp"
#include "milkrun/routing/tuning/days.hpp"

/// Trips on days and trucks. All costs are for the whole of the days, and all times in hours.
namespace milkrun::routing::days {

/// Bit d stands for day d.
using DaySet = std::uint64_t;
inline constexpr int max_days = 64;
/// With splits, a site gets at most this many truckloads on one day.
inline constexpr int max_loads_in_a_drop = 100;

[[nodiscard]] constexpr DaySet day_bit(int day) {
    return DaySet{1} << static_cast<unsigned>(day);
}
[[nodiscard]] constexpr bool has_day(DaySet days, int day) {
    return (days & day_bit(day)) != 0;
}

/// What one site gets on one day, over all trips.
struct Drop {
    int day = 0;
    double quantity = 0;
};

using Drops = std::vector<Drop>;

/// How a site's needs are shared out over its days: each drop lasts to the next, or all are alike.
enum class Sizing { lasting, equal };

/// What some trucks would charge for a drop.
struct Rate {
    double cost = 0;
    double room = 0;
    double per_unit_over = 0;

    [[nodiscard]] double cost_of(double quantity) const {
        return cost + per_unit_over * std::max(0.0, quantity - room);
    }
};

/// What the trucks would charge one site for a drop. Drops on different days do not affect each other.
class Quotes {
public:
    virtual ~Quotes() = default;
    /// Infinite if no truck can bring it.
    [[nodiscard]] virtual double quote(int day, double quantity) = 0;
};

/// The same for a site that may take any quantity.
class Rates : public Quotes {
public:
    /// For drops of up to `most`, by rising cost and room. They hold until the next call.
    [[nodiscard]] virtual std::span<const Rate> rates(int day, double most) = 0;
    /// What the depot can still give by the end of the day.
    [[nodiscard]] virtual double supply_left(int day) const = 0;
};

/// A site's choice of days and drops. Called from several threads.
class DropChooser {
public:
    virtual ~DropChooser() = default;

    [[nodiscard]] virtual DaySet open_days(int site) const = 0;

    /// Sets `drops` to those that cost least, quotes included. Returns the site's own cost for them, or
    /// infinity if there are none.
    virtual double choose(int site, Rates& rates, Drops& drops) const = 0;

    /// The same for drops on exactly these days of a cycle. Infinite where the days do not repeat.
    virtual double on_days(int /*site*/, DaySet /*days*/, Sizing /*sizing*/, Drops& /*drops*/) const {
        return infinity;
    }
};

/// A site or a depot.
struct Place {
    /// A site's unloading begins between these. A depot's trucks load and return between them.
    double opens = 0;
    double closes = 0;
    std::optional<double> stop_time;  ///< In place of the truck's.
    bool is_site = false;             ///< Whether it is among Problem::sites.
    std::optional<int> home;          ///< The node of the only depot that may serve it.

    [[nodiscard]] bool takes_trucks_from(int depot_node) const {
        return home.value_or(depot_node) == depot_node;
    }
};

struct TruckType {
    /// A trip costs the least of its lines, and its stops.
    struct Line {
        double fixed = 0;
        double per_length = 0;
    };
    std::vector<Line> lines;
    double per_stop = 0;
    double per_truck = 0;  ///< For each that is used at all.
    int most_trucks = 0;   ///< Of its whole pool.
    int max_trips = 1;     ///< Of a truck in a day.
    double capacity = 0;   ///< With the slack that rounded input needs.
    double full_load = 0;  ///< Without it.
    double hours_per_length = 0;
    double stop_time = 0;
    double load_time = 0;
    double shift = 0;  ///< From the first loading to the last return. At most the home's hours.
    int home = 0;      ///< Its depot's node.
    /// Types of one pool are the same trucks at different depots. Without one, a type is a pool by itself.
    std::optional<int> pool;

    [[nodiscard]] double trip_cost(double length, int stops) const {
        double least = infinity;
        for (const Line& line : lines) least = std::min(least, line.fixed + line.per_length * length);
        return least + per_stop * stops;
    }
};

struct Problem {
    Distances distances;  ///< All finite.
    /// Hours of driving, on top of what a truck's speed gives. All finite.
    std::optional<Distances> times;
    std::vector<Place> places;  ///< By node.
    std::vector<int> sites;     ///< The nodes to be served.
    bool has_ties = false;      ///< Whether any site has a home.
    bool has_windows = false;   ///< Whether the hours of any site can bind.
    int days = 0;
    std::vector<TruckType> fleet;
    bool splits = false;  ///< May several trips share a drop?
    std::shared_ptr<const DropChooser> chooser;
    /// By node, where quantities are free. The days then do not repeat, and a site may need no visit at all.
    /// The chooser keeps each site within its corridor, and charges what that does.
    std::span<const Corridor> corridors;
    /// By day, the most that can have left the depot by its end. Empty for no limit.
    std::vector<double> supply;
    /// No penalty for a truckload or an hour too much falls below this.
    double least_penalty = 0;

    [[nodiscard]] bool repeats() const { return corridors.empty(); }
    [[nodiscard]] const DayTuning::Profile& profile() const {
        return repeats() ? day_tuning.for_cycles : day_tuning.for_dispatches;
    }
    [[nodiscard]] bool rations() const { return !repeats() && corridors[sites.front()].may_fall_short(); }
    /// Whether a site's own cost is linear in its quantities, so that they can be shifted.
    [[nodiscard]] bool has_leeway() const { return !repeats() && !rations(); }
};

struct Visit {
    int site = 0;
    double quantity = 0;
};

using Visits = std::vector<Visit>;

/// What one truck does on one day. Trucks of a type are alike, so they need no names.
struct Workday {
    int day = 0;
    int type = 0;
    std::vector<Visits> trips;  ///< In their order.
    /// From the first loading to the last return. The search sets it, and does not read it.
    double hours = 0;
};

/// An answer, or part of one: a site is either served in full or on no trip.
struct Timetable {
    std::vector<Workday> workdays;
    std::vector<double> own_costs;  ///< By node: what the chooser charges for its drops.
};

/// And the trips and workdays that are then empty.
inline void remove_empty_stops(Timetable& timetable) {
    for (Workday& workday : timetable.workdays) {
        for (Visits& visits : workday.trips)
            std::erase_if(visits, [](const Visit& visit) { return visit.quantity <= 0; });
        std::erase_if(workday.trips, [](const Visits& visits) { return visits.empty(); });
    }
    std::erase_if(timetable.workdays, [](const Workday& workday) { return workday.trips.empty(); });
}

/// Trucks by type.
using Fleet = std::vector<int>;

}  // namespace milkrun::routing::days
