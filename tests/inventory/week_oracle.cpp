#include "inventory/week_oracle.hpp"

#include <map>
#include <set>

namespace milkrun::inventory {
namespace {

constexpr double slack = 1e-5;

void add_retailer_rules(Random& random, Retailer& retailer) {
    if (random.chance(0.3)) retailer.days.at(random.below(3)) = false;
    if (random.chance(0.3)) retailer.hours = {between(random, 6, 9), between(random, 9.2, 13)};
    if (random.chance(0.2)) retailer.stop_time = between(random, 0, 1);
    if (random.chance(0.2)) retailer.visits = 1 + random.below(2);
    if (random.chance(0.2)) retailer.safety_stock = between(random, 0, 3);
    if (random.chance(0.2)) retailer.storage = retailer.demand * between(random, 2.5, 6);
    if (random.chance(0.1)) retailer.max_interval = 2 + random.below(2);
}

std::vector<int> working_weekdays(const Scenario& scenario) {
    std::vector<int> weekdays;
    for (int weekday = 0; weekday < 7; ++weekday) {
        if (scenario.calendar->workdays.at(weekday)) weekdays.push_back(weekday);
    }
    return weekdays;
}

/// By working day of the cycle, times demand, with the days of rest that follow.
std::vector<double> sales_by_day(const Scenario& scenario) {
    const CalendarRules& calendar = *scenario.calendar;
    const int first = working_weekdays(scenario).front();
    std::vector<double> sales;
    for (int date = first; date < first + 7 * scenario.schedule.weeks; ++date) {
        const bool works = calendar.workdays.at(date % 7);
        if (works) sales.push_back(0);
        sales.back() += calendar.sales.at(date % 7).value_or(works ? 1 : 0);
    }
    return sales;
}

double trip_cost(const Scenario& scenario, const Vehicle& vehicle, double length, std::size_t stops) {
    double cost = vehicle.per_route.value_or(scenario.costs.per_route);
    double charged = 0;
    for (const Band& band : vehicle.per_distance.value_or(scenario.costs.per_distance)) {
        cost += band.rate * (std::min(length, band.up_to) - charged);
        charged = std::min(length, band.up_to);
    }
    return cost + scenario.costs.per_stop * double(stops);
}

double driving(const Scenario& scenario, const Vehicle& vehicle, int from, int to) {
    if (scenario.times) return (*scenario.times)(from, to);
    return scenario.distances(from, to) / vehicle.speed.value_or(infinity);
}

int trips_allowed(const Vehicle& vehicle) {
    return vehicle.max_trips.value_or(vehicle.shift ? 1000 : 1);
}

double safety_of(const Scenario& scenario, const Retailer& retailer) {
    return retailer.safety_stock.value_or(scenario.policy.safety_cover * retailer.demand);
}

/// The cost of holding over the cycle; infinite if the drops break one of the retailer's rules.
double follow_stock(const Scenario& scenario, const Retailer& retailer, double opening,
                    const std::vector<double>& drops) {
    const std::vector<int> weekdays = working_weekdays(scenario);
    const std::vector<double> sales = sales_by_day(scenario);
    double stock = opening;
    double held = 0;
    double visits = 0;
    for (std::size_t day = 0; day < drops.size(); ++day) {
        const double morning = stock + drops[day];
        stock = morning - retailer.demand * sales[day];
        held += scenario.costs.holding_on == HoldingOn::mean ? (morning + stock) / 2 : stock;
        if (stock < safety_of(scenario, retailer) - slack) return infinity;
        if (drops[day] == 0) continue;
        ++visits;
        std::size_t gap = 1;
        while (drops[(day + gap) % drops.size()] == 0) ++gap;
        const bool kept = retailer.days.at(weekdays[day % weekdays.size()]) &&
                          morning <= retailer.storage.value_or(infinity) + slack &&
                          double(gap) <= retailer.max_interval.value_or(infinity) &&
                          double(gap) * scenario.policy.max_frequency >= 1;
        if (!kept) return infinity;
    }
    visits /= scenario.schedule.weeks;
    if (std::abs(stock - opening) > slack || retailer.visits.value_or(visits) != visits) return infinity;
    return retailer.holding.value_or(scenario.costs.holding) * held;
}

class Simulator {
public:
    Simulator(const Scenario& scenario, const Schedule& schedule)
        : scenario_(scenario),
          schedule_(schedule),
          days_(sales_by_day(scenario).size()),
          drops_(scenario.retailers.size(), std::vector<double>(days_)) {}

    Simulation run() {
        for (const TimedTrip& trip : schedule_.trips) drive(trip);
        for (std::size_t index = 0; index < drops_.size(); ++index) {
            const Retailer& retailer = scenario_.retailers[index];
            result_.cost += follow_stock(scenario_, retailer, schedule_.stocks[index].opening, drops_[index]);
            require(result_.cost < infinity, "stock of " + retailer.id);
        }
        result_.cost /= double(days_);
        for (const auto& [type, trucks] : used_) {
            const Vehicle& vehicle = scenario_.fleet[type];
            require(std::ssize(trucks) <= vehicle.trucks.value_or(1000), "trucks");
            result_.cost += vehicle.per_truck * double(trucks.size());
        }
        return result_;
    }

private:
    struct TruckDay {
        double began = 0;
        double back = 0;
        int trips = 0;
    };

    void require(bool holds, const std::string& rule) {
        if (!holds) result_.faults += rule + "; ";
    }

    void drive(const TimedTrip& trip) {
        const int type = schedule_.trucks[trip.truck].vehicle;
        const Vehicle& vehicle = scenario_.fleet[type];
        used_[type].insert(trip.truck);
        TruckDay& truck =
            truck_days_.try_emplace({trip.truck, trip.day}, TruckDay{trip.start, scenario_.depot_hours.opens})
                .first->second;
        require(trip.start >= truck.back - slack, "start");
        double hour = trip.start + vehicle.load_time;
        double length = 0;
        double load = 0;
        int at = 0;
        for (const TimedStop& stop : trip.stops) {
            const Retailer& retailer = scenario_.retailers[stop.retailer];
            hour = std::max(hour + driving(scenario_, vehicle, at, stop.retailer + 1), retailer.hours.opens);
            require(stop.time >= hour - slack && stop.time <= retailer.hours.closes + slack, "hours");
            hour = stop.time + retailer.stop_time.value_or(vehicle.stop_time);
            length += scenario_.distances(at, stop.retailer + 1);
            at = stop.retailer + 1;
            double& drop = drops_[stop.retailer][trip.day];
            require(stop.quantity > 0 && (drop == 0 || scenario_.policy.split_deliveries), "drop");
            drop += stop.quantity;
            load += stop.quantity;
        }
        truck.back = hour + driving(scenario_, vehicle, at, 0);
        ++truck.trips;
        require(load <= vehicle.capacity + slack, "capacity");
        require(truck.back <= scenario_.depot_hours.closes + slack, "depot's hours");
        require(truck.back - truck.began <= vehicle.shift.value_or(24) + slack, "shift");
        require(truck.trips <= trips_allowed(vehicle), "trips");
        result_.cost += trip_cost(scenario_, vehicle, length + scenario_.distances(at, 0), trip.stops.size());
    }

    const Scenario& scenario_;
    const Schedule& schedule_;
    std::size_t days_;
    std::vector<std::vector<double>> drops_;  ///< By retailer and day.
    std::map<int, std::set<int>> used_;       ///< Trucks by type.
    std::map<std::pair<int, int>, TruckDay> truck_days_;
    Simulation result_;
};

class WeekEnumeration {
public:
    explicit WeekEnumeration(const Scenario& scenario)
        : scenario_(scenario),
          sales_(sales_by_day(scenario)),
          count_(scenario.retailers.size()),
          drops_(sales_.size(), std::vector<double>(count_)) {}

    /// Over the days of this retailer and the later ones.
    double least(std::size_t index = 0) {
        if (index == count_) return least_over_fleets();
        const Retailer& retailer = scenario_.retailers[index];
        const std::size_t days = sales_.size();
        double best = infinity;
        for (unsigned pattern = 1; pattern < 1U << days; ++pattern) {
            std::vector<double> drops(days);
            double opening = safety_of(scenario_, retailer);
            for (std::size_t day = 0; day < days; ++day) {
                std::size_t source = day;
                while (((pattern >> source) & 1U) == 0) source = (source + days - 1) % days;
                drops[source] += retailer.demand * sales_[day];
                if (source > day) opening += retailer.demand * sales_[day];
            }
            for (std::size_t day = 0; day < days; ++day) drops_[day][index] = drops[day];
            const double holding = follow_stock(scenario_, retailer, opening, drops);
            if (holding < infinity) best = std::min(best, holding / double(days) + least(index + 1));
        }
        return best;
    }

private:
    using Trips = std::vector<std::vector<int>>;

    /// Up to two types.
    double least_over_fleets() {
        double best = infinity;
        const int most = static_cast<int>(count_);
        const Vehicle& first = scenario_.fleet.front();
        const Vehicle& second = scenario_.fleet.back();
        const int most_seconds = scenario_.fleet.size() > 1 ? second.trucks.value_or(most) : 0;
        for (int firsts = 0; firsts <= first.trucks.value_or(most); ++firsts) {
            for (int seconds = 0; seconds <= most_seconds; ++seconds) {
                double cost = firsts * first.per_truck + seconds * second.per_truck;
                for (const std::vector<double>& drops : drops_)
                    cost += least_for_day(drops, {firsts, seconds}) / double(drops_.size());
                best = std::min(best, cost);
            }
        }
        return best;
    }

    /// One truck takes any of the drops, and the others the rest.
    double least_for_day(const std::vector<double>& drops, std::array<int, 2> trucks) {
        if (std::count(drops.begin(), drops.end(), 0.0) == std::ssize(drops)) return 0;
        if (trucks[0] + trucks[1] == 0) return infinity;
        const auto state = std::pair(drops, trucks);
        if (known_.contains(state)) return known_[state];
        const int type = trucks[0] > 0 ? 0 : 1;
        --trucks.at(type);
        const double best = least_after({}, scenario_.fleet[type], drops, drops, trucks);
        known_[state] = best;
        return best;
    }

    /// Over every way to go on with a truck's trips.
    double least_after(const Trips& trips, const Vehicle& vehicle, const std::vector<double>& drops,
                       const std::vector<double>& left, std::array<int, 2> other_trucks) {
        double best = workday_cost(trips, vehicle, drops) + least_for_day(left, other_trucks);
        for (int index = 0; index < std::ssize(left); ++index) {
            if (left[index] == 0) continue;
            std::vector<double> rest = left;
            rest[index] = 0;
            for (const bool reloads : {false, true}) {
                Trips longer = trips;
                if (reloads) longer.emplace_back();
                if (longer.empty()) continue;
                longer.back().push_back(index);
                best = std::min(best, least_after(longer, vehicle, drops, rest, other_trucks));
            }
        }
        return best;
    }

    /// The hour of the last return; infinite if the truck is too late anywhere.
    [[nodiscard]] double back_at(const Trips& trips, const Vehicle& vehicle, double hour) const {
        for (const std::vector<int>& trip : trips) {
            hour += vehicle.load_time;
            int at = 0;
            for (const int index : trip) {
                const Retailer& retailer = scenario_.retailers[index];
                hour = std::max(hour + driving(scenario_, vehicle, at, index + 1), retailer.hours.opens);
                if (hour > retailer.hours.closes) return infinity;
                hour += retailer.stop_time.value_or(vehicle.stop_time);
                at = index + 1;
            }
            hour += driving(scenario_, vehicle, at, 0);
        }
        return hour <= scenario_.depot_hours.closes ? hour : infinity;
    }

    /// The latest start waits least, and bisection finds it.
    [[nodiscard]] bool fits_the_shift(const Trips& trips, const Vehicle& vehicle) const {
        double in_time = scenario_.depot_hours.opens;
        double too_late = 24;
        for (int round = 0; round < 30; ++round) {
            const double middle = (in_time + too_late) / 2;
            (back_at(trips, vehicle, middle) < infinity ? in_time : too_late) = middle;
        }
        return back_at(trips, vehicle, in_time) - in_time <= vehicle.shift.value_or(24);
    }

    [[nodiscard]] double workday_cost(const Trips& trips, const Vehicle& vehicle,
                                      const std::vector<double>& drops) const {
        if (std::ssize(trips) > trips_allowed(vehicle)) return infinity;
        double cost = 0;
        for (const std::vector<int>& trip : trips) {
            double length = 0;
            double load = 0;
            int at = 0;
            for (const int index : trip) {
                length += scenario_.distances(at, index + 1);
                load += drops[index];
                at = index + 1;
            }
            if (load > vehicle.capacity) return infinity;
            cost += trip_cost(scenario_, vehicle, length + scenario_.distances(at, 0), trip.size());
        }
        return fits_the_shift(trips, vehicle) ? cost : infinity;
    }

    const Scenario& scenario_;
    std::vector<double> sales_;
    std::size_t count_;
    std::vector<std::vector<double>> drops_;  ///< By day and retailer.
    std::map<std::pair<std::vector<double>, std::array<int, 2>>, double> known_;
};

}  // namespace

Scenario random_week(Random& random, int retailers, int workdays) {
    std::vector<Shop> shops(retailers);
    for (Shop& shop : shops)
        shop = {between(random, -60, 60), between(random, -60, 60), between(random, 1, 6)};
    Scenario scenario = scenario_of(shops, between(random, 14, 45));
    for (Retailer& retailer : scenario.retailers) add_retailer_rules(random, retailer);
    scenario.costs.holding = between(random, 0, 8);
    scenario.costs.per_route = between(random, 0, 30);
    if (random.chance(0.3)) scenario.costs.per_stop = between(random, 0, 10);
    if (random.chance(0.3)) scenario.costs.per_distance = {{90, 1.5}, {infinity, 0.6}};
    if (random.chance(0.3)) scenario.costs.holding_on = HoldingOn::closing;
    if (random.chance(0.3)) scenario.policy.safety_cover = between(random, 0, 1);
    if (random.chance(0.5)) scenario.depot_hours = {between(random, 4, 6), between(random, 16, 22)};
    if (random.chance(0.2)) scenario.distances = routing::random_matrix(random, retailers);
    scenario.policy.split_deliveries = false;
    scenario.schedule.weeks = 1;
    scenario.policy.intervals.kind = Intervals::Kind::whole;
    scenario.calendar.emplace();
    for (int weekday = 0; weekday < 7; ++weekday) {
        scenario.calendar->workdays.at(weekday) = weekday < workdays;
        if (random.chance(0.15)) scenario.calendar->sales.at(weekday) = between(random, 0.2, 1.5);
    }

    Vehicle& truck = scenario.fleet[0];
    truck.speed = between(random, 45, 70);
    truck.stop_time = between(random, 0, 0.5);
    truck.load_time = between(random, 0, 0.7);
    if (random.chance(0.7)) truck.shift = between(random, 5, 10);
    if (random.chance(0.7)) truck.per_truck = between(random, 10, 200);
    if (random.chance(0.3)) truck.trucks = 1 + random.below(retailers / 2 + 1);
    if (random.chance(0.2)) truck.max_trips = 2;
    if (random.chance(0.35)) {
        Vehicle van = truck;
        van.name = "van";
        van.capacity /= 2;
        van.per_truck /= 2;
        van.per_distance = Tariff{{infinity, 0.7}};
        scenario.fleet.push_back(van);
    }
    return scenario;
}

Simulation simulate(const Scenario& scenario, const Schedule& schedule) {
    return Simulator(scenario, schedule).run();
}

double enumerate_week(const Scenario& scenario) {
    return WeekEnumeration(scenario).least();
}

}  // namespace milkrun::inventory
