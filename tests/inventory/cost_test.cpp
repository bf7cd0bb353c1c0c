#include "inventory/oracle.hpp"
#include "milkrun/inventory/cost/demand_points.hpp"
#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {
namespace {

PlannedRoute alone(const Scenario& scenario) {
    return check(scenario, {{.id = "R", .stops = {{"A"}}}}).routes.at(0);
}

std::vector<std::string> broken_rules(const Scenario& scenario, const GivenRoutes& routes) {
    std::vector<std::string> rules;
    for (const Violation& violation : check(scenario, routes).violations) rules.push_back(violation.rule);
    return rules;
}

TEST_CASE("the route cost equals numeric minimisation over the interval") {
    Random random(1);
    int feasible = 0;
    for (int round = 0; round < 1'000; ++round) {
        const Scenario scenario =
            random_scenario(random, {.retailers = 1 + round % 4, .rules = round % 5 > 0});
        Workload work{.length = 400 * random.unit(), .stops = static_cast<int>(scenario.retailers.size())};
        std::vector<double> rates;
        for (const Retailer& retailer : scenario.retailers) {
            work.rate += rates.emplace_back(retailer.demand * (0.2 + 0.8 * random.unit()));
            work.holding_weight += rates.back() * scenario.holding(retailer);
            work.longest = std::min(work.longest, longest_interval(scenario, retailer));
        }
        const double expected = oracle_route_cost(scenario, scenario.fleet.back(), work.length, rates);
        const double cost = Costing(scenario).least_cost(work, static_cast<int>(scenario.fleet.size()) - 1);
        feasible += expected < infinity ? 1 : 0;
        CHECK((expected == infinity ? cost == infinity : cost == near(expected)));
    }
    CHECK(feasible > 700);
}

TEST_CASE("without further rules it is the three-branch cost of §4") {
    Scenario scenario = scenario_of({}, 10);
    scenario.costs = {.holding = 40, .per_route = 3};
    scenario.policy.max_frequency = 2;
    const PointCost cost(Costing(scenario), {.point = 1});
    for (const double length : {0.0, 20.0, 150.0, 5000.0}) {
        for (const routing::Points points : {1, 7, 20}) {
            CHECK(cost.price({.length = length, .points = points, .stops = 1, .weight = 40 * double(points)},
                             0) == near(routing::printed_cost(40, 3, 10, 2)(length, points)));
        }
    }
    CHECK(cost.price({10, 21, 1, 840}, 0) == infinity);  // M* = 20.
}

TEST_CASE("each limit is named when it sets the interval") {
    Scenario scenario = scenario_of({{9, 0, 4}}, 100);  // K = 18 and H = 4, so the economic interval is 3.
    const auto is = [&](double interval, const char* limit) {
        CHECK(alone(scenario).interval == near(interval));
        CHECK(alone(scenario).limited_by == limit);
    };
    is(3, "none");
    scenario.policy.intervals = {Intervals::Kind::power_of_two};
    is(4, "intervals");  // 18/4 + 8 = 12.5, against 18/2 + 4 = 13.
    CHECK(check(scenario, {{.stops = {{"A"}}}}).baselines.free_intervals.value() == near(12));
    scenario.policy = {.max_frequency = 0.2};
    is(5, "max_frequency");
    scenario.policy = {};
    scenario.fleet[0].capacity = 10;
    is(2.5, "capacity");
    scenario.retailers[0].storage = 8;
    is(2, "storage");
    scenario.policy.max_interval = 1.5;
    is(1.5, "max_interval");
}

TEST_CASE("the breakdown, with falling bands and a cost per stop") {
    Scenario scenario = scenario_of({{75, 0, 4}}, 8);
    scenario.costs = {0.5, 40, {{100, 1.4}, {infinity, 0.9}}, 6};
    const Cost cost = alone(scenario).cost;  // Every 2 days.
    CHECK(cost.holding == near(2));
    CHECK(cost.route_charges == near(20));
    CHECK(cost.distance == near((140 + 45) / 2.0));
    CHECK(cost.stop_charges == near(3));
}

TEST_CASE("the base rate is the decimal divisor, or a fine grid") {
    CHECK(base_rate(scenario_of({{1, 1, 0.75}, {1, 1, 2.25}}, 6)) == 0.75);
    CHECK(base_rate(scenario_of({{1, 1, 0.1 + 0.2}, {1, 1, 1.1}}, 6)) == 0.1);
    CHECK(base_rate(scenario_of({{1, 1, 2000}, {1, 1, 0}}, 5000)) == 1000);
    CHECK(base_rate(scenario_of({{1, 1, 4.0 / 3}}, 6)) == near(1e-7));
    CHECK(points_in(0.3, 0.1) == 3);
    CHECK(points_in(0.39, 0.1) == 3);
}

TEST_CASE("a check names every rule that a plan breaks") {
    using Rules = std::vector<std::string>;
    Scenario scenario = scenario_of({{30, 0, 4}, {0, 40, 2}}, 12);
    const auto both = [](std::optional<double> interval) {
        return GivenRoutes{{"R1", {}, interval, {{"A"}, {"B"}}}};
    };
    CHECK(broken_rules(scenario, both(2)).empty());
    CHECK(broken_rules(scenario, both(2.01)) == Rules{"capacity"});
    CHECK(broken_rules(scenario, both(0.9)) == Rules{"max_frequency"});
    CHECK(broken_rules(scenario, {{"R1", "bus", {}, {{"A", 3}, {"Z"}}}}) ==
          Rules{"unknown_vehicle", "unknown_retailer", "demand", "demand"});
    CHECK(broken_rules(scenario, {{"R1", {}, {}, {{"A"}, {"B"}, {"A"}}}}) == Rules{"repeated_stop"});

    scenario.policy = {
        .split_deliveries = false, .intervals = {Intervals::Kind::whole}, .base_rate = 2, .routes = 1};
    scenario.retailers[0].storage = 5;
    scenario.retailers[1].max_interval = 1;
    scenario.fleet = {{.capacity = 12, .max_routes = 1, .speed = 20, .stop_time = 1, .shift = 7.9}};
    CHECK(broken_rules(scenario, both(1.5)) == Rules{"intervals", "shift", "storage", "max_interval"});
    CHECK(
        broken_rules(scenario, {{"R1", {}, 1, {{"A", 1}}}, {"R2", {}, 1, {{"A"}}}, {"R3", {}, 1, {{"B"}}}}) ==
        Rules{"base_rate", "base_rate", "split_deliveries", "max_routes", "routes"});
}

TEST_CASE("a matrix is priced in the direction driven") {
    Scenario scenario = scenario_of({{0, 0, 1}, {0, 0, 1}}, 2);
    scenario.distances = routing::Distances::matrix({0, 1, 20, 30, 0, 2, 3, infinity, 0});
    CHECK(check(scenario, {{.stops = {{"A"}, {"B"}}}}).routes[0].length == 6);
    CHECK(broken_rules(scenario, {{.stops = {{"B"}, {"A"}}}}) == std::vector<std::string>{"road"});
}

}  // namespace
}  // namespace milkrun::inventory
