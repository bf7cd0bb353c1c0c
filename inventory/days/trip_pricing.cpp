#include "milkrun/inventory/days/trip_pricing.hpp"

#include <numeric>

#include "milkrun/inventory/cost/route_cost.hpp"
#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/days/trip_violations.hpp"
#include "milkrun/inventory/support/depots.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::TimeSegment;

/// Where the depot is open all night, trucks still start no sooner than this unless they must.
constexpr double usual_start = 6;

/// A missing road adds nothing here; it is reported as a broken rule.
double or_nothing(double figure) {
    return figure < infinity ? figure : 0;
}

/// Leaves only the trucks that have trips, by vehicle type.
void order_trucks(ScheduleDraft& draft) {
    std::vector<int> order;
    for (const TripDraft& trip : draft.trips) order.push_back(trip.truck);
    const auto key = [&](int truck) {
        const Truck& named = draft.trucks[truck];
        const std::size_t shorter_first = named.name.size();  // "van 9" before "van 10".
        return std::tuple(named.vehicle, shorter_first, std::string_view(named.name));
    };
    std::sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
    order.erase(std::unique(order.begin(), order.end()), order.end());
    std::vector<int> new_index(draft.trucks.size());
    std::vector<Truck> trucks;
    for (const int truck : order) {
        new_index[truck] = static_cast<int>(trucks.size());
        trucks.push_back(draft.trucks[truck]);
    }
    for (TripDraft& trip : draft.trips) trip.truck = new_index[trip.truck];
    draft.trucks = std::move(trucks);
}

/// The hour at which a truck starts these trips so as to be late least, and then to wait least.
double best_start(const Scenario& scenario, const Truck& truck, std::span<const TripDraft> trips) {
    const Vehicle& vehicle = scenario.fleet[truck.vehicle];
    const int depot = scenario.depot_node(truck.depot);
    const auto [opens, closes] = scenario.depot(truck.depot).hours;
    const auto at = [](std::optional<double> given, double duration, double earliest, double latest) {
        return TimeSegment{duration, 0, given.value_or(earliest), given.value_or(latest)};
    };
    TimeSegment day{0, 0, opens, closes};
    for (const TripDraft& trip : trips) {
        day = day.then(0, at(trip.start, vehicle.load_time, opens, closes));
        int node = depot;
        for (const TripDraft::Stop& stop : trip.stops) {
            const Retailer& retailer = scenario.retailers[stop.retailer];
            const double driving = or_nothing(driving_hours(scenario, vehicle, node, node_of(stop.retailer)));
            day = day.then(driving, at(stop.time, unloading_hours(retailer, vehicle), retailer.hours.opens,
                                       retailer.hours.closes));
            node = node_of(stop.retailer);
        }
        day = day.then(or_nothing(driving_hours(scenario, vehicle, node, depot)), {0, 0, opens, closes});
    }
    const double wanted = opens > 0 ? opens : usual_start;
    return std::max({opens, day.earliest, std::min(wanted, day.latest)});
}

TimedTrip drive(const Scenario& scenario, const Truck& truck, const TripDraft& draft, double start) {
    const Vehicle& vehicle = scenario.fleet[truck.vehicle];
    const int depot = scenario.depot_node(truck.depot);
    TimedTrip trip{
        .day = draft.day, .truck = draft.truck, .start = start, .departure = start + vehicle.load_time};
    double hour = trip.departure;
    int node = depot;
    const auto drive_to = [&](int next) {
        const double leg = or_nothing(scenario.distances(node, next));
        hour += or_nothing(driving_hours(scenario, vehicle, node, next));
        trip.length += leg;
        node = next;
        return leg;
    };
    for (const TripDraft::Stop& given : draft.stops) {
        const Retailer& retailer = scenario.retailers[given.retailer];
        TimedStop stop{.retailer = given.retailer, .quantity = given.quantity};
        stop.leg = drive_to(node_of(given.retailer));
        stop.arrival = hour;
        stop.time = given.time.value_or(std::max(hour, retailer.hours.opens));
        stop.departure = stop.time + unloading_hours(retailer, vehicle);
        hour = stop.departure;
        trip.load += stop.quantity;
        trip.stops.push_back(stop);
    }
    drive_to(depot);
    trip.end = hour;
    return trip;
}

/// One truck's trips of one day. They go by their starts if all have one, and else in the order given.
void add_workday(const Scenario& scenario, std::span<TripDraft> trips, Schedule& schedule) {
    if (std::all_of(trips.begin(), trips.end(), [](const TripDraft& trip) { return trip.start.has_value(); }))
        std::stable_sort(trips.begin(), trips.end(),
                         [](const TripDraft& a, const TripDraft& b) { return a.start < b.start; });
    Truck& truck = schedule.trucks[trips.front().truck];
    const double first_start = trips.front().start.value_or(best_start(scenario, truck, trips));
    double back = first_start;
    for (const TripDraft& draft : trips) {
        schedule.trips.push_back(drive(scenario, truck, draft, draft.start.value_or(back)));
        back = std::max(back, schedule.trips.back().end);
    }
    CycleDay& day = schedule.days[trips.front().day];
    truck.hours[trips.front().day] = back - first_start;
    day.hours += back - first_start;
    ++day.trucks;
}

void add_trips(const Scenario& scenario, std::vector<TripDraft>& trips, Schedule& schedule) {
    const auto earlier = [](const TripDraft& a, const TripDraft& b) {
        return std::pair(a.day, a.truck) < std::pair(b.day, b.truck);
    };
    std::stable_sort(trips.begin(), trips.end(), earlier);
    for (auto first = trips.begin(); first != trips.end();) {
        const auto last = std::upper_bound(first, trips.end(), *first, earlier);
        add_workday(scenario, {first, last}, schedule);
        first = last;
    }
}

void add_costs(const Scenario& scenario, Schedule& schedule) {
    const Costing costing(scenario);
    const auto days = static_cast<double>(schedule.days.size());
    schedule.cost.running.depots = depots_cost(scenario);
    for (TimedTrip& trip : schedule.trips) {
        Truck& truck = schedule.trucks[trip.truck];
        const Workload work{.length = trip.length, .stops = static_cast<int>(trip.stops.size())};
        trip.cost = costing.trip_cost(work.length, work.stops, truck.vehicle);
        // It comes round once a cycle.
        schedule.cost.running += costing.breakdown(work, truck.vehicle, days);
        CycleDay& day = schedule.days[trip.day];
        ++day.trips;
        day.load += trip.load;
        day.length += trip.length;
        ++truck.trips;
        truck.length += trip.length;
        truck.mean_fill += trip.load / scenario.fleet[truck.vehicle].capacity;
    }
    for (Truck& truck : schedule.trucks) {
        truck.mean_fill /= truck.trips;
        truck.mean_hours = std::accumulate(truck.hours.begin(), truck.hours.end(), 0.0) / days;
        schedule.cost.trucks += scenario.fleet[truck.vehicle].per_truck;
    }
    for (const CycleDay& day : schedule.days) {
        schedule.activity.distance += day.length / days;
        schedule.activity.demand += day.load / days;
    }
    schedule.activity.trips = double(schedule.trips.size()) / days;
}

void add_drops(const Scenario& scenario, Schedule& schedule) {
    schedule.stocks.resize(scenario.retailers.size());
    std::vector<bool> is_split(scenario.retailers.size());
    for (const TimedTrip& trip : schedule.trips) {
        for (const TimedStop& stop : trip.stops) {
            StockCycle& stock = schedule.stocks[stop.retailer];
            if (!stock.days.empty() && stock.days.back() == trip.day) {
                stock.drops.back() += stop.quantity;
                is_split[stop.retailer] = true;
            } else {
                stock.days.push_back(trip.day);
                stock.drops.push_back(stop.quantity);
            }
        }
    }
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        if (!schedule.stocks[index].days.empty()) ++schedule.activity.retailers;
        if (is_split[index]) ++schedule.activity.split_retailers;
    }
}

}  // namespace

Schedule price_trips(const Scenario& scenario, const WorkingDays& days, ScheduleDraft draft) {
    order_trucks(draft);
    Schedule schedule{
        .days = days.days(), .trucks = std::move(draft.trucks), .violations = std::move(draft.faults)};
    for (Truck& truck : schedule.trucks) truck.hours.resize(days.size());
    add_trips(scenario, draft.trips, schedule);
    add_costs(scenario, schedule);
    add_drops(scenario, schedule);
    add_trip_violations(scenario, days, schedule);
    return schedule;
}

}  // namespace milkrun::inventory
