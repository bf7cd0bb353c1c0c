#include <map>
#include <utility>

#include "inventory/oracle.hpp"
#include "milkrun/inventory/calendar/rota.hpp"

namespace milkrun::inventory {
namespace {

/// Drives the calendar's trips and sells stock day by day, without any formula for a route's cost.
class CalendarSimulation {
public:
    CalendarSimulation(const Scenario& scenario, const Plan& plan)
        : scenario_(scenario), plan_(plan), peaks_(plan.stocks.size()) {
        for (const Stock& stock : plan.stocks) stock_.push_back(stock.opening);
    }

    double daily_cost() {
        for (int day = 0; day < scenario_.calendar->days; ++day) {
            hours_.clear();
            for (const Trip& trip : plan_.calendar->trips) {
                if (trip.day == day) drive(trip);
            }
            for (std::size_t index = 0; index < stock_.size(); ++index) sell(index);
        }
        for (std::size_t index = 0; index < stock_.size(); ++index)
            CHECK(peaks_[index] == near(plan_.stocks[index].peak, 1e-6));
        return spent_ / scenario_.calendar->days;
    }

private:
    void drive(const Trip& trip) {
        const PlannedRoute& route = plan_.routes[trip.route];
        const Vehicle& vehicle = scenario_.fleet[route.vehicle];
        double length = 0;
        double load = 0;
        int at = 0;
        for (const Delivery& stop : route.stops) {
            length += scenario_.distances(std::exchange(at, stop.retailer + 1), stop.retailer + 1);
            stock_[stop.retailer] += stop.quantity;
            load += stop.quantity;
            spent_ += scenario_.costs.per_stop;
        }
        length += scenario_.distances(at, 0);
        spent_ += vehicle.per_route.value_or(scenario_.costs.per_route);
        double start = 0;
        for (const Band& band : vehicle.per_distance.value_or(scenario_.costs.per_distance)) {
            spent_ += band.rate * std::clamp(length - start, 0.0, band.up_to - start);
            start = band.up_to;
        }
        double& hours = hours_[{route.vehicle, trip.truck}];
        hours += vehicle.shift
                     ? length / vehicle.speed.value() + vehicle.stop_time * double(route.stops.size())
                     : 1;
        CHECK(hours <= vehicle.shift.value_or(1) + 1e-6);
        CHECK(load <= vehicle.capacity + 1e-6);
        CHECK(trip.truck <= plan_.calendar->by_vehicle[route.vehicle].needed);
    }

    void sell(std::size_t index) {
        const Retailer& retailer = scenario_.retailers[index];
        const double morning = stock_[index];
        const double evening = stock_[index] -= retailer.demand;
        peaks_[index] = std::max(peaks_[index], morning);
        CHECK(morning <= retailer.storage.value_or(infinity) + 1e-6);
        CHECK(evening >= -1e-6);
        spent_ += retailer.holding.value_or(scenario_.costs.holding) * (morning + evening) / 2;
    }

    const Scenario& scenario_;
    const Plan& plan_;
    std::vector<double> stock_;
    std::vector<double> peaks_;
    std::map<std::pair<int, int>, double> hours_;
    double spent_ = 0;
};

TEST_CASE("a day-by-day simulation finds no stock-out or overflow, and the plan's cost") {
    Random random(1);
    for (int round = 0; round < rounds(16); ++round) {
        Scenario scenario = random_scenario(random, {25, round % 2 == 1, true, round % 5 == 0});
        scenario.policy.routes.reset();
        scenario.policy.intervals = {Intervals::Kind::listed, {1, 2, 3, 4, 6}};
        scenario.calendar = {.days = 24};
        scenario.solver.iterations = 500;
        const Plan plan = solve(scenario);
        CHECK(CalendarSimulation(scenario, plan).daily_cost() == near(plan.cost.total()));
        CHECK(plan.calendar->trucks.lower_bound <= plan.calendar->trucks.needed);
    }
}

/// The most trucks on any day of the cycle, for trips that each take a whole day.
int busiest(const std::vector<Duty>& duties, const std::vector<Days>& first_days, Days cycle) {
    std::vector<int> trips(cycle);
    for (std::size_t duty = 0; duty < duties.size(); ++duty) {
        for (Days day = first_days[duty]; day < cycle; day += duties[duty].period) ++trips[day];
    }
    return *std::max_element(trips.begin(), trips.end());
}

TEST_CASE("lower bound <= the best first days <= the rota, which finds them") {
    Random random(2);
    for (int round = 0; round < 40; ++round) {
        std::vector<Duty> duties(5);
        for (Duty& duty : duties) duty.period = std::array{1, 2, 3, 4, 6}.at(random.below(5));
        int best = 99;
        for (std::vector<Days> days(5); days[4] < duties[4].period;) {
            best = std::min(best, busiest(duties, days, 12));
            for (std::size_t at = 0; ++days[at] == duties[at].period && at < 4; ++at) days[at] = 0;
        }
        CHECK(fewest_trucks(duties) <= best);
        CHECK(Rota(duties, {}).trucks() == best);
    }
}

TEST_CASE("the truck count holds beyond the rota's own cycle") {
    std::vector<Duty> duties;
    for (const Days period : {7, 7, 11, 11, 11, 13, 14, 17, 17, 22}) duties.push_back({period});
    const Rota rota(duties, {});
    std::vector<Days> first_days;
    for (int duty = 0; duty < std::ssize(duties); ++duty) first_days.push_back(rota.first_day(duty));
    CHECK(busiest(duties, first_days, Days{2} * 7 * 11 * 13 * 17) == rota.trucks());
    const auto departures = rota.departures(30'100);
    for (Days day = 30'000; day < 30'100; ++day) {
        for (const auto [duty, truck] : departures[day]) CHECK(day % duties[duty].period == first_days[duty]);
    }
}

TEST_CASE("short trips share a truck within the shift") {
    CHECK(Rota({{1, 0.5}, {1, 0.3}, {2, 0.2}, {2, 0.2}}, {}).trucks() == 1);
    CHECK(fewest_trucks({{1, 0.6}, {1, 0.6}, {1, 0.6}}) == 3);
    CHECK(fewest_trucks({{2, 0.6}, {3, 0.6}}) == 2);  // They meet every sixth day.
}

TEST_CASE("a trip of 30 hours keeps its truck for two days, with or without a shift") {
    Scenario scenario = scenario_of({{900, 0, 2}}, 2);
    scenario.policy.intervals = {Intervals::Kind::whole};
    scenario.calendar = {.days = 3};
    scenario.fleet[0].speed = 60;
    for (const std::optional<double> shift : {std::optional(36.0), std::optional<double>()}) {
        scenario.fleet[0].shift = shift;
        const Plan plan = solve(scenario);
        std::vector<int> trucks;
        for (const Trip& trip : plan.calendar->trips) trucks.push_back(trip.truck);
        CHECK(trucks == std::vector{1, 2, 1});
        CHECK(plan.calendar->trucks.needed == 2);
        CHECK(plan.calendar->trucks.lower_bound == 2);
        CHECK(plan.notes.at(0).find("R1 (2 days)") != std::string::npos);
    }
}

TEST_CASE("no truck leaves while it is away, and every trip keeps its period") {
    Random random(3);
    constexpr int days = 400;
    for (int round = 0; round < 14; ++round) {
        CAPTURE(round);
        std::vector<Duty> duties(7);
        for (Duty& duty : duties) {
            duty = {1 + random.below(round % 2 == 0 ? 6 : 23), random.unit()};
            if (random.chance(0.5)) duty = {duty.period, 1, 2 + random.below(7)};
        }
        const Rota rota(duties, {});
        CHECK(fewest_trucks(duties) <= rota.trucks());
        std::map<std::pair<int, Days>, double> busy;  // By truck and day.
        std::vector<Days> next;
        for (int duty = 0; duty < std::ssize(duties); ++duty) next.push_back(rota.first_day(duty));
        const auto departures = rota.departures(days);
        for (int day = 0; day < days; ++day) {
            for (const auto [duty, truck] : departures[day]) {
                REQUIRE(next[duty] == day);
                next[duty] += duties[duty].period;
                for (Days away = 0; away < duties[duty].span; ++away)
                    busy[{truck, day + away}] += duties[duty].size;
            }
        }
        CHECK(*std::min_element(next.begin(), next.end()) >= days);
        for (const auto& [truck_day, share] : busy)
            REQUIRE((share <= 1 + 1e-8 && truck_day.first < rota.trucks()));
    }
}

TEST_CASE("long trips take turns on one truck") {
    CHECK(Rota({{6, 1, 2}, {6, 1, 3}, {6, 0.5}, {6, 0.4}}, {}).trucks() == 1);
}

TEST_CASE("dates skip days off") {
    using namespace std::chrono;
    Scenario scenario = scenario_of({{1, 0, 4}}, 4);
    scenario.policy.intervals = {Intervals::Kind::whole};
    scenario.calendar = {
        sys_days(2027y / January / 3), 3, {true, false, false, false, true, false, false}};  // From a Sunday.
    std::vector<int> days;
    const Plan plan = solve(scenario);
    for (const Trip& trip : plan.calendar->trips)
        days.push_back(int(unsigned(year_month_day(plan.calendar->date(trip.day).value()).day())));
    CHECK(days == std::vector{4, 8, 11});
}

}  // namespace
}  // namespace milkrun::inventory
