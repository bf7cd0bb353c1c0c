#include "milkrun/inventory/days/trip_violations.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/days/trip_drafts.hpp"
#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

bool is_after(double hour, double limit) {
    return hour > limit + hour_tolerance;
}

/// "07:30", with seconds only where there are any.
std::string clock_time(double hour) {
    constexpr long sixty = 60;
    const long seconds = std::lround(std::clamp(hour, 0.0, 1e6) * sixty * sixty);
    const std::string text = fmt::format("{:02}:{:02}", seconds / sixty / sixty, seconds / sixty % sixty);
    return seconds % sixty == 0 ? text : fmt::format("{}:{:02}", text, seconds % sixty);
}

class TripAudit {
public:
    TripAudit(const Scenario& scenario, const WorkingDays& days, Schedule& schedule)
        : scenario_(scenario), days_(days), schedule_(schedule), last_trips_(scenario.retailers.size()) {}

    void run() {
        const std::vector<TimedTrip>& trips = schedule_.trips;
        for (auto first = trips.begin(); first != trips.end();) {
            const auto is_other = [&](const TimedTrip& trip) {
                return trip.day != first->day || trip.truck != first->truck;
            };
            const auto last = std::find_if(first, trips.end(), is_other);
            check_workday({first, last});
            first = last;
        }
        check_trucks();
    }

private:
    void report(Rule rule, const TimedTrip& trip, const std::string& retailer, const std::string& what) {
        schedule_.violations.push_back(
            violation(days_, rule, trip.day, schedule_.trucks[trip.truck].name, retailer, what));
    }
    [[nodiscard]] const Vehicle& vehicle_of(const TimedTrip& trip) const {
        return scenario_.fleet[schedule_.trucks[trip.truck].vehicle];
    }

    [[nodiscard]] int depot_of(const TimedTrip& trip) const { return schedule_.trucks[trip.truck].depot; }

    void check_workday(std::span<const TimedTrip> trips) {
        const TimedTrip& first = trips.front();
        const Vehicle& vehicle = vehicle_of(first);
        const double hours = schedule_.trucks[first.truck].hours[first.day];
        if (is_after(hours, vehicle.shift.value_or(infinity)))
            report(
                Rule::shift, first, "",
                fmt::format("works {} hours, over the shift of {}", figure(hours), figure(*vehicle.shift)));
        if (std::ssize(trips) > most_trips(vehicle)) {
            report(
                Rule::max_trips, first, "",
                fmt::format("makes {} trips, over its max_trips of {}", trips.size(), most_trips(vehicle)));
        }
        double back = first.start;
        for (const TimedTrip& trip : trips) {
            if (is_after(back, trip.start)) {
                report(Rule::overlap, trip, "",
                       fmt::format("starts loading at {}, but is not back before {}", clock_time(trip.start),
                                   clock_time(back)));
            }
            back = trip.end;
            check_trip(trip);
            check_roads(trip);
            for (const TimedStop& stop : trip.stops) check_stop(trip, stop);
        }
    }

    void check_trip(const TimedTrip& trip) {
        const Vehicle& vehicle = vehicle_of(trip);
        const Depot depot = scenario_.depot(depot_of(trip));
        const auto [opens, closes] = depot.hours;
        if (!allows(vehicle.depot, depot_of(trip))) {
            report(Rule::depot, trip, "",
                   fmt::format(R"(leaves from "{}", but "{}" is based at "{}")", depot.id, vehicle.name,
                               scenario_.depot(*vehicle.depot).id));
        }
        if (exceeds(trip.load, vehicle.capacity)) {
            report(Rule::capacity, trip, "",
                   fmt::format("load {} is over the capacity {} of \"{}\"", figure(trip.load),
                               figure(vehicle.capacity), vehicle.name));
        }
        if (is_after(opens, trip.start)) {
            report(Rule::opens, trip, "",
                   fmt::format("starts at {}, before the depot opens at {}", clock_time(trip.start),
                               clock_time(opens)));
        }
        if (is_after(trip.end, closes)) {
            report(Rule::closes, trip, "",
                   fmt::format("is back at {}, after the depot closes at {}", clock_time(trip.end),
                               clock_time(closes)));
        }
    }

    void check_roads(const TimedTrip& trip) {
        const int home = scenario_.depot_node(depot_of(trip));
        int from = home;
        for (std::size_t next = 0; next <= trip.stops.size(); ++next) {
            const int to = next < trip.stops.size() ? node_of(trip.stops[next].retailer) : home;
            if (driving_hours(scenario_, vehicle_of(trip), from, to) == infinity)
                report(Rule::road, trip, "",
                       fmt::format(R"(there is no road from "{}" to "{}"; that leg is not priced)",
                                   id_at(scenario_, from), id_at(scenario_, to)));
            from = to;
        }
    }

    void check_stop(const TimedTrip& trip, const TimedStop& stop) {
        const Retailer& retailer = scenario_.retailers[stop.retailer];
        const auto fault = [&](Rule rule, const std::string& what) { report(rule, trip, retailer.id, what); };
        const auto served = [&](const char* but, double hour) {
            return fmt::format("is served at {}, but {} {}", clock_time(stop.time), but, clock_time(hour));
        };
        if (!allows(retailer.depot, depot_of(trip)))
            fault(Rule::depot,
                  fmt::format(R"(is served from "{}", but its depot is "{}")",
                              scenario_.depot(depot_of(trip)).id, scenario_.depot(*retailer.depot).id));
        if (!retailer.days.at(days_.days()[trip.day].weekday))
            fault(Rule::days, "takes no deliveries on that day");
        if (is_after(stop.arrival, stop.time))
            fault(Rule::travel_time, served("the truck cannot be there before", stop.arrival));
        if (is_after(retailer.hours.opens, stop.time))
            fault(Rule::opens, served("opens at", retailer.hours.opens));
        if (is_after(stop.time, retailer.hours.closes))
            fault(Rule::closes, served("closes at", retailer.hours.closes));
        const TimedTrip* last = last_trips_[stop.retailer];
        if (last == &trip) {
            fault(Rule::repeated_stop, "is visited twice on one trip");
        } else if (last != nullptr && last->day == trip.day && !scenario_.policy.split_deliveries) {
            fault(Rule::split_deliveries, "gets a second drop that day, but split_deliveries is false");
        }
        last_trips_[stop.retailer] = &trip;
    }

    void check_trucks() {
        std::vector<int> used(scenario_.fleet.size());
        for (const Truck& truck : schedule_.trucks) ++used[truck.vehicle];
        for (std::size_t type = 0; type < used.size(); ++type) {
            const Vehicle& vehicle = scenario_.fleet[type];
            if (used[type] <= vehicle.trucks.value_or(used[type])) continue;
            schedule_.violations.push_back(
                violation(days_, Rule::trucks, std::nullopt, "", "",
                          fmt::format("\"{}\" has {} at work, over its limit of {}", vehicle.name,
                                      counted(used[type], "truck"), *vehicle.trucks)));
        }
    }

    const Scenario& scenario_;
    const WorkingDays& days_;
    Schedule& schedule_;
    std::vector<const TimedTrip*> last_trips_;  ///< By retailer.
};

}  // namespace

void add_trip_violations(const Scenario& scenario, const WorkingDays& days, Schedule& schedule) {
    TripAudit(scenario, days, schedule).run();
}

}  // namespace milkrun::inventory
