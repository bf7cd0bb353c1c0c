#pragma once

#include <cassert>

#include "milkrun/routing/annealing/step_counter.hpp"
#include "milkrun/routing/days/model/roads.hpp"
#include "milkrun/routing/support/undoable.hpp"

namespace milkrun::routing::days {

inline constexpr int none = -1;

/// The prices of breaking rules.
struct Penalties {
    double per_load = 0;  ///< For a whole truckload too much.
    double per_hour = 0;  ///< Of lateness or overtime.
};

/// The terms on which a search works: which trucks it has, and what breaking a rule costs.
struct Terms {
    Fleet trucks;  ///< The most of each type that may work on a day.
    Penalties penalties;
    /// The share of `per_truck` that a truck costs for starting work on a day. Only construction charges any.
    double idle_truck_share = 0;
};

/// The search's state: trips on workdays, with their sums. Overload and excess hours are allowed, and summed
/// apart from the cost. Every change since the last commit can be undone.
///
/// Changing a trip leaves the sums stale until `settle`. `is_consistent` states what holds after a commit or
/// an undo.
class WorkingTimetable {
public:
    struct Call {
        int site = 0;
        double quantity = 0;
        double leg = 0;  ///< The length of the way here.
    };

    struct Trip {
        int workday = none;  ///< None once it is empty.
        std::vector<Call> calls;
        double leg_home = 0;
        double length = 0;
        double load = 0;
        double cost = 0;
        double overload = 0;  ///< In truckloads.
        TimeSegment time;     ///< From loading to return.
        /// Only with windows. For each place before a call or the return: the times up to there, and from
        /// there.
        std::vector<TimeSegment> before;
        std::vector<TimeSegment> after;
    };

    struct TruckDay {
        int day = 0;
        int type = 0;
        std::vector<int> trips;  ///< In their order. None is empty.
        double hours = 0;
        double excess = 0;  ///< Lateness and overtime.
    };

    /// A place for a trip among a workday's trips.
    struct Slot {
        int workday = none;  ///< None for a truck that is idle that day.
        int position = 0;
        double excess = infinity;  ///< What it adds.
    };

    WorkingTimetable(const Problem& problem, const Roads& roads, const Timetable& timetable,
                     StepCounter& counter);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Roads& roads() const { return roads_; }
    [[nodiscard]] const Trip& trip(int index) const { return trips_[index]; }
    [[nodiscard]] int trip_slots() const { return static_cast<int>(trips_.size()); }
    [[nodiscard]] const TruckDay& workday(int index) const { return workdays_[index]; }
    [[nodiscard]] const TruckDay& workday_of(int trip) const { return workdays_[trips_[trip].workday]; }
    /// Some may be idle.
    [[nodiscard]] const std::vector<int>& workdays_on(int day, int type) const {
        return roster(day, type).workdays;
    }
    [[nodiscard]] int trucks_on(int day, int type) const { return roster(day, type).at_work; }
    [[nodiscard]] const std::vector<int>& trips_to(int site) const { return sites_[site].trips; }
    /// One for each of `trips_to`.
    [[nodiscard]] const Drops& drops_at(int site) const { return sites_[site].drops; }
    [[nodiscard]] double quantity_on(int trip, int site) const {
        return drops_at(site)[rank_of(trip, site)].quantity;
    }
    /// Since the last commit. Some may be empty.
    [[nodiscard]] const std::vector<int>& changed_trips() const { return trips_.changed(); }
    /// What the depot could still give by the end of the day, if later days did not count on it.
    [[nodiscard]] double supply_left(int day) const {
        return problem_.supply.empty() ? infinity : problem_.supply[day] - sums_.shipped_by[day];
    }
    [[nodiscard]] double own_cost(int site) const { return sites_[site].own_cost; }
    [[nodiscard]] DaySet days_of(int site) const;
    [[nodiscard]] int place_of(int site, int trip) const;
    [[nodiscard]] Visits visits_of(int trip) const;

    /// Of trips and sites, without trucks.
    [[nodiscard]] double cost() const { return sums_.cost; }
    [[nodiscard]] double penalised(const Penalties& penalties) const;
    /// In truckloads.
    [[nodiscard]] double overload() const { return sums_.overload; }
    [[nodiscard]] int overloaded_trips() const { return sums_.overloaded; }
    [[nodiscard]] int workdays_in_excess() const { return sums_.in_excess; }
    [[nodiscard]] bool within_capacity() const { return sums_.overloaded == 0; }
    [[nodiscard]] bool within_hours() const { return sums_.in_excess == 0; }
    [[nodiscard]] bool is_feasible() const { return within_capacity() && within_hours(); }
    /// The most that work on any day.
    [[nodiscard]] Fleet trucks() const;
    [[nodiscard]] double truck_cost() const;
    [[nodiscard]] Timetable timetable() const;

    [[nodiscard]] TimeSegment time_at(const TruckType& type, int site) const {
        const Place& place = problem_.places[site];
        return {place.stop_time.value_or(type.stop_time), 0, place.opens, place.closes};
    }
    /// What a trip with these visits would sum to, on a truck of this type.
    [[nodiscard]] Trip summed(const Visits& visits, int type) const;
    [[nodiscard]] TimeSegment time_alone(int site, int type) const;
    [[nodiscard]] static double excess_of(const TruckType& type, const TimeSegment& day) {
        constexpr double hour_noise = 5e-7;  // Less is rounding, and well within what a check allows.
        const double excess = day.lateness + std::max(0.0, day.duration - type.shift);
        return excess > hour_noise ? excess : 0;
    }
    /// The workday's excess if `dropped` of its trips from this position gave way to one with these times.
    [[nodiscard]] double excess_with(const TruckDay& workday, int position, int dropped,
                                     const TimeSegment& time) const;
    /// The place on a workday where a further trip adds least excess.
    [[nodiscard]] Slot best_slot_on(int workday, const TimeSegment& time) const;

    /// Returns the trip, which must get a call before `settle`.
    int open_trip(int day, int type, const Slot& slot);
    int add_trip(int day, int type, const Slot& slot, const Visits& visits);
    void insert(int trip, int place, Visit visit);
    /// Returns the quantity that the site got.
    double remove(int trip, int site);
    /// The load of the trip follows at once. A stop that is left with nothing goes at the next `settle`.
    void add_quantity(int trip, int site, double quantity);
    void rewrite(int trip, const Visits& visits);
    /// Takes the site off all its trips.
    void remove_site(int site);
    void set_own_cost(int site, double cost);
    /// Brings the sums up to date.
    void settle();

    void commit();
    void undo();

    /// For assertions, as it walks everything. Trips, workdays and sites agree on who is where, no trip calls
    /// twice at a site, no truck makes too many trips, and all sums equal a recount.
    [[nodiscard]] bool is_consistent() const;

private:
    struct SiteState {
        std::vector<int> trips;
        Drops drops;
        double own_cost = 0;
    };
    /// The trucks of one type on one day.
    struct Roster {
        std::vector<int> workdays;  ///< Those at work come first.
        int at_work = 0;
    };
    struct Sums {
        double cost = 0;
        double overload = 0;
        double excess = 0;
        int overloaded = 0;              ///< Trips.
        int in_excess = 0;               ///< Workdays.
        std::vector<double> shipped_by;  ///< A running total by day, if the supply is limited.
    };

    [[nodiscard]] const Roster& roster(int day, int type) const {
        return rosters_[day * problem_.fleet.size() + type];
    }
    [[nodiscard]] Roster& roster(int day, int type) { return rosters_[day * problem_.fleet.size() + type]; }
    [[nodiscard]] std::ptrdiff_t rank_of(int trip, int site) const {
        return std::find(trips_to(site).begin(), trips_to(site).end(), trip) - trips_to(site).begin();
    }
    void enter_stop(int trip, Visit visit);
    void strike_stop(int trip, int site);
    void ship(int day, double quantity);
    int idle_workday(int day, int type);
    void update_roster(int workday);
    Trip& changed_trip(int index);
    void sum_up(Trip& trip, const TruckType& type) const;
    void sum_times(Trip& trip, const TruckType& type) const;
    void settle_trip(int index);
    void settle_workday(int index);

    const Problem& problem_;
    const Roads& roads_;
    StepCounter& counter_;
    /// Whether a trip's hours follow from its length and its number of stops.
    bool plain_hours_;
    Undoable<Trip> trips_;
    Undoable<TruckDay> workdays_;
    Undoable<SiteState> sites_;
    std::vector<Roster> rosters_;
    std::vector<int> roster_places_;  ///< By workday.
    std::vector<int> free_trips_;
    std::vector<int> stale_trips_;
    std::vector<int> stale_workdays_;
    std::vector<std::pair<int, int>> emptied_stops_;  ///< Trip and site.
    Sums sums_;
    Sums committed_;
};

}  // namespace milkrun::routing::days
