#include <doctest/doctest.h>

#include "inventory/week_oracle.hpp"

namespace milkrun::inventory {
namespace {

/// Monday to Friday, for one week.
Scenario week_of(const std::vector<Shop>& shops, double capacity) {
    Scenario scenario = scenario_of(shops, capacity);
    scenario.policy.intervals.kind = Intervals::Kind::whole;
    scenario.calendar.emplace();
    scenario.schedule.weeks = 1;
    return scenario;
}

Schedule simulated_schedule(const Scenario& scenario, const ScheduleOptions& options = {}) {
    Schedule found = schedule(scenario, options);
    const Simulation simulation = simulate(scenario, found);
    CHECK(simulation.faults == "");
    CHECK(found.cost.total() == near(simulation.cost));
    return found;
}

std::string refusal(const Scenario& scenario) {
    try {
        (void)schedule(scenario);
    } catch (const NoPlan& error) {
        return error.what();
    }
    return "";
}

bool says(const std::string& message, const char* part) {
    return message.find(part) != std::string::npos;
}

std::vector<std::string> broken_rules(const Scenario& scenario, const GivenTrips& trips) {
    std::vector<std::string> rules;
    for (const ScheduleViolation& violation : check_schedule(scenario, trips).violations)
        rules.push_back(violation.rule);
    return rules;
}

TEST_CASE("one retailer, by hand") {
    // A trip costs 10. Two a week hold 4 · (2² + 3²) / 2 = 26, which makes 46; one makes 60, and three 48.
    Scenario scenario = week_of({{3, 4, 4}}, 100);
    CHECK(schedule(scenario).cost.total() == near(46.0 / 5));
    scenario.fleet[0].per_truck = 7;
    scenario.retailers[0].safety_stock = 2;
    CHECK(schedule(scenario).cost.total() == near(46.0 / 5 + 7 + 2));
    scenario.retailers[0].visits = 1;
    CHECK(schedule(scenario).cost.total() == near(60.0 / 5 + 7 + 2));
}

TEST_CASE("tiny mixes of the rules are as cheap as enumeration finds") {
    Random random(1);
    int compared = 0;
    for (int round = 0; round < rounds(12); ++round) {
        CAPTURE(round);
        const Scenario scenario = random_week(random, 3, round % 4 == 0 ? 4 : 3);
        const double optimum = enumerate_week(scenario);
        try {
            CHECK(simulated_schedule(scenario).cost.total() <= optimum * (1 + 1e-9));
            ++compared;
        } catch (const NoPlan&) {
            CHECK(optimum == infinity);
        }
    }
    CHECK(compared >= rounds(7));
}

TEST_CASE("larger schedules hold in a simulation, with splits and several weeks") {
    Random random(2);
    int simulated = 0;
    for (int round = 0; round < rounds(40); ++round) {
        CAPTURE(round);
        Scenario scenario = random_week(random, 5 + random.below(15), 4 + random.below(4));
        scenario.policy.split_deliveries = random.chance(0.6);
        if (scenario.policy.split_deliveries) scenario.retailers[0].demand *= 9;
        scenario.retailers[0].storage.reset();
        scenario.schedule = {.weeks = 1 + random.below(4), .same_weekdays = random.chance(0.5)};
        scenario.solver.iterations = random.below(2'000);
        if (!refusal(scenario).empty()) continue;
        (void)simulated_schedule(scenario);
        ++simulated;
    }
    CHECK(simulated >= rounds(15));
}

TEST_CASE("a retailer that needs more than a truck gets several") {
    // 25 a day take three trips of 10, and hold 12.5.
    Scenario scenario = week_of({{3, 4, 25}}, 10);
    scenario.retailers[0].max_interval = 1;
    CHECK(simulated_schedule(scenario).cost.total() == near(42.5));
    scenario.policy.split_deliveries = false;
    CHECK(says(refusal(scenario), "raise fleet.capacity to 25"));
}

TEST_CASE("among equal costs, the days are level") {
    Scenario scenario = week_of({{10, 0, 2}, {0, 10, 2}, {-10, 0, 2}, {0, -10, 2}, {6, 8, 2}}, 10);
    scenario.costs.holding = 0;
    for (const CycleDay& day : schedule(scenario).days) CHECK(day.trips == 1);
}

TEST_CASE("a refusal names the rule and a value that would do") {
    Scenario scenario = week_of({{60, 0, 4}, {-60, 0, 4}}, 100);
    scenario.fleet[0].speed = 30;
    scenario.depot_hours.opens = 6;
    SUBCASE("hours") {
        scenario.retailers[0].hours.closes = 7;
        CHECK(says(refusal(scenario), "Raise its closes to 8"));
    }
    SUBCASE("storage") {
        scenario.retailers[0].days = {true};
        scenario.retailers[0].storage = 10;
        CHECK(says(refusal(scenario), "raise its storage to 20"));
    }
    SUBCASE("trucks") {
        scenario.policy.max_interval = 1;
        scenario.fleet[0].shift = 5;
        scenario.fleet[0].trucks = 1;
        CHECK(says(refusal(scenario), "There is a schedule with 2 trucks"));
    }
}

TEST_CASE("a check names each broken rule") {
    Scenario scenario = week_of({{30, 0, 1}, {0, 30, 1}}, 8);
    scenario.fleet[0].speed = 30;
    scenario.fleet[0].shift = 6;
    GivenTrips trips{{.day = 0, .truck = "one", .start = 6, .stops = {{"A", 5}}},
                     {.day = 0, .truck = "one", .start = 8, .stops = {{"B", 5}}}};
    using Rules = std::vector<std::string>;
    CHECK(broken_rules(scenario, trips).empty());
    SUBCASE("of trucks") {
        trips[1].start = 7;
        CHECK(broken_rules(scenario, trips) == Rules{"overlap"});
        trips[1].start = 11;
        CHECK(broken_rules(scenario, trips) == Rules{"shift"});
        trips[1].truck = "two";
        scenario.fleet[0].trucks = 1;
        CHECK(broken_rules(scenario, trips) == Rules{"trucks"});
    }
    SUBCASE("of retailers") {
        scenario.retailers[0].days[0] = false;
        scenario.retailers[1].hours.closes = 8.5;
        scenario.retailers[1].visits = 2;
        trips[0].stops[0].quantity = 4;
        CHECK(broken_rules(scenario, trips) == Rules{"days", "closes", "demand", "visits"});
    }
}

TEST_CASE("a schedule repeats on any number of threads, and never ends above its start" *
          doctest::skip(sanitized)) {
    Random random(3);
    std::vector<Shop> shops(40);
    for (Shop& shop : shops) shop = {100 * random.unit(), 100 * random.unit(), 1 + 3 * random.unit()};
    Scenario scenario = week_of(shops, 50);
    scenario.fleet[0].per_truck = 90;
    scenario.solver.iterations = 20'000;
    const Schedule first = schedule(scenario, {}, {.threads = 1});
    CHECK(schedule(scenario, {}, {.threads = 5}).cost.total() == first.cost.total());

    scenario.solver = {.seed = 9, .iterations = 50};
    const Schedule again = simulated_schedule(scenario, {.starts = {carry_over(scenario, first, scenario)}});
    CHECK(again.cost.total() <= first.cost.total() * (1 + 1e-12));
    CHECK(again.start->cost.value_or(0) == near(first.cost.total()));
}

TEST_CASE("a plan holds the safety stock, and spreads the week's sales") {
    // A trip costs 10, and the cheapest interval would be √5.
    Scenario scenario = week_of({{3, 4, 4}}, 100);
    scenario.retailers[0].safety_stock = 3;
    CHECK(solve(scenario).cost.total() == near(10.0 / 2 + 4 + 3));
    scenario.retailers[0].storage = 10;  // Room for 7: one day's sales, and not two.
    CHECK(solve(scenario).cost.total() == near(10 + 2 + 3));
    scenario.calendar->sales[5] = 2.5;  // So it sells 6 a working day.
    const Plan plan = solve(scenario);
    CHECK(plan.cost.total() == near(10 + 3 + 3));
    CHECK(plan.routes[0].stops[0].quantity == near(6));
}

}  // namespace
}  // namespace milkrun::inventory
