#include "milkrun/routing/days/model/working_timetable.hpp"

#include <cmath>

#include "milkrun/routing/support/indices.hpp"

namespace milkrun::routing::days {
namespace {

TimeSegment loading(const Place& home, const TruckType& type) {
    return {type.load_time, 0, home.opens, home.closes};
}

TimeSegment returning(const Place& home) {
    return {0, 0, home.opens, home.closes};
}

bool has_own_stop_time(const Place& place) {
    return place.stop_time.has_value();
}

}  // namespace

WorkingTimetable::WorkingTimetable(const Problem& problem, const Roads& roads, const Timetable& timetable,
                                   StepCounter& counter)
    : problem_(problem),
      roads_(roads),
      counter_(counter),
      plain_hours_(!problem.has_windows && roads.hours_follow_length() &&
                   std::none_of(problem.places.begin(), problem.places.end(), has_own_stop_time)),
      sites_(problem.places.size()),
      rosters_(problem.days * problem.fleet.size()) {
    sums_.shipped_by.resize(problem.supply.size());
    committed_ = sums_;
    for (const Workday& given : timetable.workdays) {
        Slot slot;
        for (const Visits& visits : given.trips) {
            const int trip = add_trip(given.day, given.type, slot, visits);
            slot = {trips_[trip].workday, slot.position + 1};
        }
        settle();
        commit();
    }
    for (int node = 0; node < std::ssize(timetable.own_costs); ++node) {
        set_own_cost(node, timetable.own_costs[node]);
        commit();
    }
    assert(is_consistent());
}

DaySet WorkingTimetable::days_of(int site) const {
    DaySet days = 0;
    for (const Drop& drop : drops_at(site)) days |= day_bit(drop.day);
    return days;
}

int WorkingTimetable::place_of(int site, int trip) const {
    const std::vector<Call>& calls = trips_[trip].calls;
    const auto found =
        std::find_if(calls.begin(), calls.end(), [&](const Call& call) { return call.site == site; });
    return found == calls.end() ? none : static_cast<int>(found - calls.begin());
}

Visits WorkingTimetable::visits_of(int trip) const {
    Visits visits;
    visits.reserve(trips_[trip].calls.size());
    for (const Call& call : trips_[trip].calls) visits.push_back({call.site, call.quantity});
    return visits;
}

double WorkingTimetable::penalised(const Penalties& penalties) const {
    return sums_.cost + penalties.per_load * sums_.overload + penalties.per_hour * sums_.excess;
}

Fleet WorkingTimetable::trucks() const {
    Fleet fleet(problem_.fleet.size());
    for (int type = 0; type < std::ssize(fleet); ++type) {
        for (int day = 0; day < problem_.days; ++day)
            fleet[type] = std::max(fleet[type], trucks_on(day, type));
    }
    return fleet;
}

double WorkingTimetable::truck_cost() const {
    const Fleet fleet = trucks();
    double cost = 0;
    for (std::size_t type = 0; type < fleet.size(); ++type)
        cost += fleet[type] * problem_.fleet[type].per_truck;
    return cost;
}

Timetable WorkingTimetable::timetable() const {
    Timetable result;
    for (std::size_t index = 0; index < workdays_.size(); ++index) {
        const TruckDay& workday = workdays_[index];
        if (workday.trips.empty()) continue;
        result.workdays.push_back({.day = workday.day, .type = workday.type, .hours = workday.hours});
        for (const int trip : workday.trips) result.workdays.back().trips.push_back(visits_of(trip));
    }
    for (std::size_t node = 0; node < sites_.size(); ++node)
        result.own_costs.push_back(sites_[node].own_cost);
    return result;
}

[[gnu::flatten]] void WorkingTimetable::sum_times(Trip& trip, const TruckType& type) const {
    const std::vector<Call>& calls = trip.calls;
    const std::size_t count = calls.size();
    const Place& home = problem_.places[type.home];
    const auto hours_into = [&](std::size_t place) {
        const int from = place > 0 ? calls[place - 1].site : type.home;
        if (place == count) return roads_.hours(type, from, type.home, trip.leg_home);
        return roads_.hours(type, from, calls[place].site, calls[place].leg);
    };
    if (!problem_.has_windows) {
        double hours = type.load_time + hours_into(count);
        for (std::size_t place = 0; place < count; ++place)
            hours += hours_into(place) + time_at(type, calls[place].site).duration;
        trip.time = {.duration = hours};
        return;
    }
    trip.before.resize(count + 1);
    trip.after.resize(count + 1);
    trip.before[0] = loading(home, type);
    for (std::size_t place = 0; place < count; ++place)
        trip.before[place + 1] = trip.before[place].then(hours_into(place), time_at(type, calls[place].site));
    trip.after[count] = returning(home);
    for (std::size_t place = count; place > 0; --place)
        trip.after[place - 1] =
            time_at(type, calls[place - 1].site).then(hours_into(place), trip.after[place]);
    trip.time = trip.before[count].then(hours_into(count), trip.after[count]);
}

void WorkingTimetable::sum_up(Trip& trip, const TruckType& type) const {
    double length = 0;
    double load = 0;
    int at = type.home;
    for (Call& call : trip.calls) {
        call.leg = roads_.length(at, call.site);
        length += call.leg;
        load += call.quantity;
        at = call.site;
    }
    const int stops = static_cast<int>(trip.calls.size());
    trip.leg_home = roads_.length(at, type.home);
    trip.length = length + trip.leg_home;
    trip.load = load;
    trip.cost = stops > 0 ? type.trip_cost(trip.length, stops) : 0;
    trip.overload = std::max(0.0, load / type.capacity - 1);
    if (problem_.has_ties) {  // A stop from the wrong depot counts as a truckload too much.
        for (const Call& call : trip.calls)
            trip.overload += problem_.places[call.site].takes_trucks_from(type.home) ? 0 : 1;
    }
    if (plain_hours_) {
        trip.time = {.duration =
                         type.load_time + trip.length * type.hours_per_length + stops * type.stop_time};
    } else {
        sum_times(trip, type);
    }
    const std::int64_t per_stop =
        problem_.has_windows ? day_tuning.work.per_timed_stop_summed : day_tuning.work.per_stop_summed;
    counter_.add_work(day_tuning.work.per_trip_summed + per_stop * stops);
}

WorkingTimetable::Trip WorkingTimetable::summed(const Visits& visits, int type) const {
    Trip trip;
    for (const Visit& visit : visits) trip.calls.push_back({visit.site, visit.quantity});
    sum_up(trip, problem_.fleet[type]);
    return trip;
}

TimeSegment WorkingTimetable::time_alone(int site, int type) const {
    const TruckType& truck = problem_.fleet[type];
    const double out = roads_.hours(truck, truck.home, site, roads_.length(truck.home, site));
    const double back = roads_.hours(truck, site, truck.home, roads_.length(site, truck.home));
    const TimeSegment stop = time_at(truck, site);
    if (!problem_.has_windows) return {.duration = truck.load_time + out + stop.duration + back};
    const Place& home = problem_.places[truck.home];
    return loading(home, truck).then(out, stop).then(back, returning(home));
}

double WorkingTimetable::excess_with(const TruckDay& workday, int position, int dropped,
                                     const TimeSegment& time) const {
    const TruckType& type = problem_.fleet[workday.type];
    TimeSegment day = time;
    if (!problem_.has_windows) {
        day.duration += workday.hours - (dropped > 0 ? trips_[workday.trips[position]].time.duration : 0);
        return excess_of(type, day);
    }
    for (int earlier = position - 1; earlier >= 0; --earlier)
        day = trips_[workday.trips[earlier]].time.then(0, day);
    for (int later = position + dropped; later < std::ssize(workday.trips); ++later)
        day = day.then(0, trips_[workday.trips[later]].time);
    return excess_of(type, day);
}

WorkingTimetable::Slot WorkingTimetable::best_slot_on(int workday, const TimeSegment& time) const {
    const TruckDay& truck_day = workdays_[workday];
    const int trips = static_cast<int>(truck_day.trips.size());
    Slot best;
    if (trips >= problem_.fleet[truck_day.type].max_trips) return best;
    const int first_tried = problem_.has_windows ? 0 : trips;  // Without windows, the order does not matter.
    for (int position = first_tried; position <= trips; ++position) {
        const double excess = excess_with(truck_day, position, 0, time) - truck_day.excess;
        if (excess < best.excess) best = {workday, position, excess};
        counter_.add_work(day_tuning.work.per_workday_tried);
    }
    return best;
}

int WorkingTimetable::idle_workday(int day, int type) {
    Roster& trucks = roster(day, type);
    if (trucks.at_work == std::ssize(trucks.workdays)) {
        trucks.workdays.push_back(workdays_.add({day, type}));
        roster_places_.push_back(trucks.at_work);
    }
    return trucks.workdays[trucks.at_work];
}

/// Moves a workday across the border between those at work and the idle, if it is on the wrong side.
void WorkingTimetable::update_roster(int workday) {
    Roster& trucks = roster(workdays_[workday].day, workdays_[workday].type);
    const bool works = !workdays_[workday].trips.empty();
    const int place = roster_places_[workday];
    if (works == (place < trucks.at_work)) return;
    const int border = works ? trucks.at_work : trucks.at_work - 1;
    std::swap(trucks.workdays[place], trucks.workdays[border]);
    roster_places_[trucks.workdays[place]] = place;
    roster_places_[workday] = border;
    trucks.at_work += works ? 1 : -1;
}

WorkingTimetable::Trip& WorkingTimetable::changed_trip(int index) {
    add_once(stale_trips_, index);
    return trips_.change(index);
}

int WorkingTimetable::open_trip(int day, int type, const Slot& slot) {
    if (free_trips_.empty()) free_trips_.push_back(trips_.add({}));
    const int trip = free_trips_.back();
    free_trips_.pop_back();
    int workday = slot.workday;
    if (workday == none) workday = idle_workday(day, type);
    changed_trip(trip).workday = workday;
    std::vector<int>& trips = workdays_.change(workday).trips;
    trips.insert(trips.begin() + slot.position, trip);
    update_roster(workday);
    return trip;
}

int WorkingTimetable::add_trip(int day, int type, const Slot& slot, const Visits& visits) {
    const int trip = open_trip(day, type, slot);
    rewrite(trip, visits);
    return trip;
}

inline void WorkingTimetable::ship(int day, double quantity) {
    for (; day < std::ssize(sums_.shipped_by); ++day) sums_.shipped_by[day] += quantity;
}

inline void WorkingTimetable::enter_stop(int trip, Visit visit) {
    SiteState& state = sites_.change(visit.site);
    state.trips.push_back(trip);
    state.drops.push_back({workday_of(trip).day, visit.quantity});
    ship(state.drops.back().day, visit.quantity);
}

inline void WorkingTimetable::strike_stop(int trip, int site) {
    SiteState& state = sites_.change(site);
    const std::ptrdiff_t rank = rank_of(trip, site);
    ship(state.drops[rank].day, -state.drops[rank].quantity);
    state.trips.erase(state.trips.begin() + rank);
    state.drops.erase(state.drops.begin() + rank);
}

void WorkingTimetable::add_quantity(int trip, int site, double quantity) {
    Drop& drop = sites_.change(site).drops[rank_of(trip, site)];
    constexpr double rounding = 1e-12;
    if (drop.quantity + quantity <= rounding * drop.quantity) quantity = -drop.quantity;
    drop.quantity += quantity;
    ship(drop.day, quantity);
    Trip& changed = changed_trip(trip);
    changed.calls[place_of(site, trip)].quantity = drop.quantity;
    changed.load += quantity;
    if (drop.quantity <= 0) emptied_stops_.emplace_back(trip, site);
}

void WorkingTimetable::insert(int trip, int place, Visit visit) {
    assert(visit.quantity > 0 && place_of(visit.site, trip) == none);
    std::vector<Call>& calls = changed_trip(trip).calls;
    calls.insert(calls.begin() + place, {visit.site, visit.quantity});
    enter_stop(trip, visit);
}

double WorkingTimetable::remove(int trip, int site) {
    std::vector<Call>& calls = changed_trip(trip).calls;
    const auto call = calls.begin() + place_of(site, trip);
    const double quantity = call->quantity;
    calls.erase(call);
    strike_stop(trip, site);
    return quantity;
}

void WorkingTimetable::rewrite(int trip, const Visits& visits) {
    std::vector<Call>& calls = changed_trip(trip).calls;
    for (const Call& call : calls) strike_stop(trip, call.site);
    calls.clear();
    for (const Visit& visit : visits) {
        calls.push_back({visit.site, visit.quantity});
        enter_stop(trip, visit);
    }
}

void WorkingTimetable::remove_site(int site) {
    while (!trips_to(site).empty()) remove(trips_to(site).back(), site);
    set_own_cost(site, 0);
}

void WorkingTimetable::set_own_cost(int site, double cost) {
    SiteState& state = sites_.change(site);
    sums_.cost += cost - state.own_cost;
    state.own_cost = cost;
}

void WorkingTimetable::settle_trip(int index) {
    Trip& trip = trips_.change(index);
    TruckDay& workday = workdays_.change(trip.workday);
    const auto count = [&](int sign) {
        sums_.cost += sign * trip.cost;
        sums_.overload += sign * trip.overload;
        sums_.overloaded += trip.overload > 0 ? sign : 0;
    };
    count(-1);
    sum_up(trip, problem_.fleet[workday.type]);
    count(1);
    add_once(stale_workdays_, trip.workday);
    if (!trip.calls.empty()) return;
    std::erase(workday.trips, index);
    trip.workday = none;
}

void WorkingTimetable::settle_workday(int index) {
    TruckDay& workday = workdays_.change(index);
    const auto count = [&](int sign) {
        sums_.excess += sign * workday.excess;
        sums_.in_excess += workday.excess > 0 ? sign : 0;
    };
    TimeSegment day;
    for (std::size_t position = 0; position < workday.trips.size(); ++position) {
        const TimeSegment& time = trips_[workday.trips[position]].time;
        if (problem_.has_windows) {
            day = position == 0 ? time : day.then(0, time);
        } else {
            day.duration += time.duration;
        }
    }
    count(-1);
    workday.hours = day.duration;
    workday.excess = excess_of(problem_.fleet[workday.type], day);
    count(1);
    update_roster(index);
}

void WorkingTimetable::settle() {
    for (const auto& [trip, site] : emptied_stops_) {
        if (place_of(site, trip) != none && quantity_on(trip, site) <= 0) remove(trip, site);
    }
    emptied_stops_.clear();
    for (const int trip : stale_trips_) settle_trip(trip);
    for (const int workday : stale_workdays_) settle_workday(workday);
    stale_trips_.clear();
    stale_workdays_.clear();
    // Rounding must not pile up, as a penalty may multiply it a millionfold.
    if (within_capacity()) sums_.overload = 0;
    if (within_hours()) sums_.excess = 0;
}

void WorkingTimetable::commit() {
    assert(stale_trips_.empty());
    for (const int trip : trips_.changed()) {
        if (trips_[trip].workday == none) free_trips_.push_back(trip);
    }
    trips_.commit();
    workdays_.commit();
    sites_.commit();
    committed_ = sums_;
}

void WorkingTimetable::undo() {
    trips_.restore();
    workdays_.restore();
    sites_.restore();
    for (const int workday : workdays_.changed()) update_roster(workday);
    stale_trips_.clear();
    sums_ = committed_;
    commit();
}

bool WorkingTimetable::is_consistent() const {
    constexpr double drift = 1e-6;
    Sums sums;
    std::size_t calls = 0;
    for (int index = 0; index < std::ssize(workdays_); ++index) {
        const TruckDay& workday = workdays_[index];
        const bool listed_at_work = roster_places_[index] < trucks_on(workday.day, workday.type);
        if (listed_at_work == workday.trips.empty()) return false;
        if (std::ssize(workday.trips) > problem_.fleet[workday.type].max_trips) return false;
        sums.in_excess += workday.excess > 0 ? 1 : 0;
        for (const int trip : workday.trips) {
            if (trips_[trip].workday != index || trips_[trip].calls.empty()) return false;
            calls += trips_[trip].calls.size();
            sums.overloaded += trips_[trip].overload > 0 ? 1 : 0;
            sums.cost += trips_[trip].cost;
        }
    }
    for (int site = 0; site < std::ssize(sites_); ++site) {
        sums.cost += own_cost(site);
        for (const int trip : trips_to(site)) {
            if (place_of(site, trip) == none ||
                std::count(trips_to(site).begin(), trips_to(site).end(), trip) > 1)
                return false;
            if (trips_[trip].calls[place_of(site, trip)].quantity != quantity_on(trip, site)) return false;
            --calls;
        }
    }
    return calls == 0 && sums.overloaded == sums_.overloaded && sums.in_excess == sums_.in_excess &&
           std::abs(sums.cost - sums_.cost) <= drift * (1 + sums.cost);
}

}  // namespace milkrun::routing::days
