#pragma once

#include <memory>
#include <optional>

#include "milkrun/routing/days/model/time_segment.hpp"
#include "milkrun/routing/geometry/distances.hpp"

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

/// What the trucks would charge one site for a drop. Drops on different days do not affect each other.
class Quotes {
public:
    virtual ~Quotes() = default;
    /// Infinite if no truck can bring it.
    [[nodiscard]] virtual double quote(int day, double quantity) = 0;
};

/// A site's choice of days and drops. It is all that the search knows of stock. Called from several threads.
class DropChooser {
public:
    virtual ~DropChooser() = default;

    [[nodiscard]] virtual DaySet open_days(int site) const = 0;

    /// Sets `drops` to those that cost least, quotes included. Returns the site's own cost for them, or
    /// infinity if there are none.
    virtual double choose(int site, Quotes& quotes, Drops& drops) const = 0;

    /// The same for drops on exactly these days.
    virtual double on_days(int site, DaySet days, Drops& drops) const = 0;
};

/// A site or a depot.
struct Place {
    /// A site's unloading begins between these. A depot's trucks load and return between them.
    double opens = 0;
    double closes = 0;
    std::optional<double> stop_time;  ///< In place of the truck's.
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
    int most_trucks = 0;
    int max_trips = 1;     ///< Of a truck in a day.
    double capacity = 0;   ///< With the slack that rounded input needs.
    double full_load = 0;  ///< Without it.
    double hours_per_length = 0;
    double stop_time = 0;
    double load_time = 0;
    double shift = 0;  ///< From the first loading to the last return. At most the home's hours.
    int home = 0;      ///< Its depot's node.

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
    bool has_windows = false;   ///< Whether the hours of any site can bind.
    int days = 0;
    std::vector<TruckType> fleet;
    bool splits = false;  ///< May several trips share a drop?
    std::shared_ptr<const DropChooser> chooser;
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
    double hours =
        0;  ///< From the first loading to the last return. The search sets it, and does not read it.
};

/// An answer, or part of one: a site is either served in full or on no trip.
struct Timetable {
    std::vector<Workday> workdays;
    std::vector<double> own_costs;  ///< By node: what the chooser charges for its drops.
};

/// Trucks by type.
using Fleet = std::vector<int>;

}  // namespace milkrun::routing::days
