#include "milkrun/inventory/days/trip_drafts.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>
#include <unordered_map>

#include "milkrun/inventory/days/cycle.hpp"
#include "milkrun/inventory/support/depots.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::Workday;

/// Marks a stop that was given without a quantity.
constexpr double no_quantity = -1;

using RetailerIndex = std::unordered_map<std::string_view, int>;

RetailerIndex index_retailers(const Scenario& scenario) {
    RetailerIndex index_of(scenario.retailers.size());
    for (int index = 0; index < std::ssize(scenario.retailers); ++index)
        index_of.emplace(scenario.retailers[index].id, index);
    return index_of;
}

std::optional<int> type_named(const Scenario& scenario, const std::optional<std::string>& name) {
    for (int type = 0; type < std::ssize(scenario.fleet); ++type) {
        if (scenario.fleet[type].name == name) return type;
    }
    return std::nullopt;
}

/// The type with the longest name that the truck's begins with, or else the largest.
int likely_type(const Scenario& scenario, const std::string& truck) {
    const auto rank = [&](const Vehicle& vehicle) {
        return std::pair(truck.starts_with(vehicle.name) ? vehicle.name.size() : 0, vehicle.capacity);
    };
    const auto less = [&](const Vehicle& a, const Vehicle& b) { return rank(a) < rank(b); };
    return static_cast<int>(std::max_element(scenario.fleet.begin(), scenario.fleet.end(), less) -
                            scenario.fleet.begin());
}

class Resolver {
public:
    Resolver(const Scenario& scenario, const WorkingDays& days, const GivenTrips& trips)
        : scenario_(scenario), days_(days), index_of_(index_retailers(scenario)) {
        for (const GivenTrip& trip : trips) {
            if (trip.truck.empty()) continue;
            std::optional<int>& type = named_types_[trip.truck];
            if (!type) type = type_named(scenario, trip.vehicle);
            std::optional<int>& depot = named_depots_[trip.truck];
            if (!depot) depot = depot_named(scenario, trip.depot);
        }
        for (const GivenTrip& trip : trips) add_trip(trip);
        share_out();
        drop_empty_stops();
    }

    ScheduleDraft take() { return std::move(draft_); }

private:
    void report(Rule rule, std::optional<int> day, const std::string& truck, const std::string& retailer,
                const std::string& what) {
        draft_.faults.push_back(violation(days_, rule, day, truck, retailer, what));
    }

    /// The first name of its type that is neither given nor taken on that day.
    std::string spare_name(int day, int type, int depot) {
        std::string stem = scenario_.fleet[type].name;
        if (!scenario_.more_depots.empty()) stem += ' ' + scenario_.depot(depot).id;
        int& number = unnamed_[{day, stem}];
        std::string name;
        do {
            ++number;
            name = fmt::format("{} {}", stem, number);
        } while (named_types_.contains(name));
        return name;
    }

    int depot_of(const GivenTrip& trip, int type) {
        const std::optional<int> given = depot_named(scenario_, trip.depot);
        if (trip.depot && !given)
            report(Rule::unknown_depot, trip.day, trip.truck, "",
                   fmt::format("the scenario has no depot \"{}\"", *trip.depot));
        const std::optional<int> known = trip.truck.empty() ? given : named_depots_.at(trip.truck);
        if (given && given != known) {
            report(Rule::depot, trip.day, trip.truck, "",
                   fmt::format(R"(leaves from "{}" here, but from "{}" on another trip)", *trip.depot,
                               scenario_.depot(*known).id));
        }
        if (known) return *known;
        std::vector<int> retailers;
        for (const GivenTrip::Stop& stop : trip.stops) {
            if (const auto found = index_of_.find(stop.retailer); found != index_of_.end())
                retailers.push_back(found->second);
        }
        return depot_for(scenario_, scenario_.fleet[type], retailers);
    }

    int truck_of(const GivenTrip& trip) {
        const std::optional<int> given = type_named(scenario_, trip.vehicle);
        if (trip.vehicle && !given)
            report(Rule::unknown_vehicle, trip.day, trip.truck, "",
                   fmt::format("the fleet has no \"{}\"", *trip.vehicle));
        const std::optional<int> known = trip.truck.empty() ? given : named_types_.at(trip.truck);
        const int type = known.value_or(likely_type(scenario_, trip.truck));
        if (given && *given != type) {
            report(Rule::truck_type, trip.day, trip.truck, "",
                   fmt::format(R"(is a "{}" here, but a "{}" on another trip)", *trip.vehicle,
                               scenario_.fleet[type].name));
        }
        const int depot = depot_of(trip, type);
        std::string name = trip.truck;
        if (name.empty()) name = spare_name(trip.day, type, depot);
        const auto [entry, is_new] = truck_indices_.try_emplace(name, static_cast<int>(draft_.trucks.size()));
        if (is_new) draft_.trucks.push_back({name, type, depot});
        return entry->second;
    }

    void add_trip(const GivenTrip& given) {
        if (given.day < 0 || given.day >= days_.size()) {
            report(Rule::weeks, std::nullopt, given.truck, "",
                   fmt::format("day {} is not among the days 0 to {}; that trip is not priced", given.day,
                               days_.size() - 1));
            return;
        }
        TripDraft trip{.day = given.day, .truck = truck_of(given), .start = given.start};
        const std::string& truck = draft_.trucks[trip.truck].name;
        if (given.stops.empty()) report(Rule::empty_route, trip.day, truck, "", "a trip has no stops");
        for (const GivenTrip::Stop& stop : given.stops) {
            const auto found = index_of_.find(stop.retailer);
            if (found == index_of_.end()) {
                report(Rule::unknown_retailer, trip.day, truck, stop.retailer,
                       "is not in the scenario; that stop is not priced");
            } else {
                trip.stops.push_back({found->second, stop.quantity.value_or(no_quantity), stop.time});
            }
        }
        draft_.trips.push_back(std::move(trip));
    }

    void share_out() {
        struct Share {
            double given = 0;
            int open = 0;
            double each = 0;  ///< Of the open ones.
        };
        std::vector<DaySet> days(scenario_.retailers.size());
        std::map<std::pair<int, int>, Share> shares;  // By retailer and day.
        for (const TripDraft& trip : draft_.trips) {
            for (const TripDraft::Stop& stop : trip.stops) {
                if (stop.quantity != 0) days[stop.retailer] |= day_bit(trip.day);
                Share& share = shares[{stop.retailer, trip.day}];
                share.given += std::max(stop.quantity, 0.0);
                share.open += stop.quantity == no_quantity ? 1 : 0;
            }
        }
        std::vector<double> got(scenario_.retailers.size());
        for (auto& [key, share] : shares) {
            const auto [retailer, day] = key;
            if (share.open > 0) {
                const double needed =
                    days_.lasting_drop(scenario_.retailers[retailer], days[retailer], day, got[retailer]);
                share.each = std::max(0.0, needed - share.given) / share.open;
            }
            got[retailer] += share.given + share.open * share.each;
        }
        for (TripDraft& trip : draft_.trips) {
            for (TripDraft::Stop& stop : trip.stops) {
                if (stop.quantity == no_quantity) stop.quantity = shares[{stop.retailer, trip.day}].each;
            }
        }
    }

    void drop_empty_stops() {
        for (TripDraft& trip : draft_.trips) {
            for (const TripDraft::Stop& stop : trip.stops) {
                if (stop.quantity > 0) continue;
                report(Rule::empty_stop, trip.day, draft_.trucks[trip.truck].name,
                       scenario_.retailers[stop.retailer].id, "gets nothing; that stop is not priced");
            }
            std::erase_if(trip.stops, [](const TripDraft::Stop& stop) { return stop.quantity <= 0; });
        }
        std::erase_if(draft_.trips, [](const TripDraft& trip) { return trip.stops.empty(); });
    }

    const Scenario& scenario_;
    const WorkingDays& days_;
    RetailerIndex index_of_;
    std::map<std::string, std::optional<int>> named_types_;
    std::map<std::string, std::optional<int>> named_depots_;
    std::map<std::string, int> truck_indices_;
    std::map<std::pair<int, std::string>, int> unnamed_;  ///< By day and stem: the last number given out.
    ScheduleDraft draft_;
};

void add_workday(const Workday& workday, int truck, ScheduleDraft& draft) {
    for (const routing::days::Visits& visits : workday.trips) {
        TripDraft& trip = draft.trips.emplace_back(TripDraft{workday.day, truck});
        for (const auto& [site, quantity] : visits) trip.stops.push_back({retailer_at(site), quantity});
    }
}

/// Each day's longest workday goes to the truck that has worked least so far.
void add_trucks(const Scenario& scenario, Station station, std::map<int, std::vector<const Workday*>> by_day,
                ScheduleDraft& draft) {
    std::size_t count = 0;
    for (const auto& entry : by_day) count = std::max(count, entry.second.size());
    struct Worked {
        double hours = 0;
        int days = 0;
        int truck = 0;
    };
    std::vector<Worked> worked;
    const auto is_alike = [&](const Truck& truck) { return truck.vehicle == station.vehicle; };
    const std::size_t at_other_depots = std::count_if(draft.trucks.begin(), draft.trucks.end(), is_alike);
    for (std::size_t number = 1; number <= count; ++number) {
        worked.push_back({.truck = static_cast<int>(draft.trucks.size())});
        draft.trucks.push_back(
            {fmt::format("{} {}", scenario.fleet[station.vehicle].name, at_other_depots + number),
             station.vehicle, station.depot});
    }
    for (auto& [day, workdays] : by_day) {
        std::sort(workdays.begin(), workdays.end(), [](const Workday* a, const Workday* b) {
            return std::tuple(-a->hours, a->trips[0][0].site, a) <
                   std::tuple(-b->hours, b->trips[0][0].site, b);
        });
        std::sort(worked.begin(), worked.end(), [](const Worked& a, const Worked& b) {
            return std::tie(a.hours, a.days, a.truck) < std::tie(b.hours, b.days, b.truck);
        });
        for (std::size_t rank = 0; rank < workdays.size(); ++rank) {
            add_workday(*workdays[rank], worked[rank].truck, draft);
            worked[rank].hours += workdays[rank]->hours;
            ++worked[rank].days;
        }
    }
}

/// For each day of `to`, the day of `from` with its week and weekday. A shorter cycle repeats.
std::vector<std::optional<int>> same_days(const Cycle& from, const Cycle& to) {
    std::vector<std::optional<int>> sources(to.size());
    for (int day = 0; day < to.size(); ++day) {
        const CycleDay& wanted = to.days()[day];
        for (int source = 0; source < from.size(); ++source) {
            const CycleDay& known = from.days()[source];
            if (known.weekday == wanted.weekday && known.week == wanted.week % from.weeks())
                sources[day] = source;
        }
    }
    return sources;
}

}  // namespace

ScheduleViolation violation(const WorkingDays& days, Rule rule, std::optional<int> day,
                            const std::string& truck, const std::string& retailer, const std::string& what) {
    std::string place = truck;
    if (day) place += (truck.empty() ? "" : " on ") + days.name_of_day(*day);
    if (!place.empty()) place += ": ";
    if (!retailer.empty()) place += fmt::format("retailer \"{}\" ", retailer);
    return {name_of(rule), day, truck, retailer, place + what};
}

ScheduleDraft resolve(const Scenario& scenario, const WorkingDays& days, const GivenTrips& trips) {
    return Resolver(scenario, days, trips).take();
}

ScheduleDraft draft_of(const Scenario& scenario, const routing::days::Timetable& timetable) {
    ScheduleDraft draft;
    const std::vector<Station> stations = stations_of(scenario);
    for (int type = 0; type < std::ssize(stations); ++type) {
        std::map<int, std::vector<const Workday*>> by_day;
        for (const Workday& workday : timetable.workdays) {
            if (workday.type == type) by_day[workday.day].push_back(&workday);
        }
        add_trucks(scenario, stations[type], std::move(by_day), draft);
    }
    return draft;
}

GivenTrips carry_over(const Scenario& from, const Schedule& schedule, const Scenario& to) {
    const Cycle old_cycle(from);
    const Cycle cycle(to);
    const std::vector<std::optional<int>> sources = same_days(old_cycle, cycle);
    bool same_sales = cycle.weeks() % old_cycle.weeks() == 0 && cycle.week_size() == old_cycle.week_size();
    for (int day = 0; day < cycle.size(); ++day)
        same_sales =
            same_sales && sources[day] && old_cycle.days()[*sources[day]].sales == cycle.days()[day].sales;
    const RetailerIndex index_of = index_retailers(to);
    const auto carry = [&](const TimedTrip& trip, int day) {
        const Truck& truck = schedule.trucks[trip.truck];
        GivenTrip given{.day = day, .truck = truck.name, .vehicle = from.fleet[truck.vehicle].name};
        if (!type_named(to, given.vehicle)) given.vehicle.reset();
        given.depot = from.depot(truck.depot).id;
        if (!depot_named(to, given.depot)) given.depot.reset();
        for (const TimedStop& stop : trip.stops) {
            const Retailer& retailer = from.retailers[stop.retailer];
            const auto found = index_of.find(retailer.id);
            if (found == index_of.end() || to.retailers[found->second].demand <= 0) continue;
            given.stops.push_back({retailer.id});
            // Scaling keeps the shares of a split drop.
            if (same_sales)
                given.stops.back().quantity =
                    stop.quantity * (to.retailers[found->second].demand / retailer.demand);
        }
        return given;
    };
    GivenTrips trips;
    for (int day = 0; day < cycle.size(); ++day) {
        for (const TimedTrip& trip : schedule.trips) {
            if (trip.day == sources[day]) trips.push_back(carry(trip, day));
        }
    }
    std::erase_if(trips, [](const GivenTrip& trip) { return trip.stops.empty(); });
    return trips;
}

}  // namespace milkrun::inventory
