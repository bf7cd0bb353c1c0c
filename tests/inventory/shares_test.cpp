#include "inventory/oracle.hpp"

namespace milkrun::inventory {
namespace {

/// One retailer at a round trip of 100, with holding 0.1 and a capacity of 10.
Scenario one_retailer(double demand, std::vector<double> intervals) {
    Scenario scenario = scenario_of({{50, 0, demand}}, 10);
    scenario.costs.holding = 0.1;
    scenario.policy.intervals = {Intervals::Kind::listed, std::move(intervals)};
    return scenario;
}

double smallest_share(const Plan& plan) {
    double smallest = infinity;
    for (const PlannedRoute& route : plan.routes) {
        for (const Delivery& stop : route.stops) smallest = std::min(smallest, stop.rate);
    }
    return smallest;
}

TEST_CASE("a retailer is halved where two rare trips beat a frequent one") {
    const Scenario scenario = one_retailer(5, {1, 4});
    const GivenRoutes halves{{"R1", {}, 4, {{"A", 2.5}}}, {"R2", {}, 4, {{"A", 2.5}}}};
    for (const SolveOptions& options :
         {SolveOptions{.certify = true}, {.starts = {halves}, .certify = true}}) {
        const Plan plan = solve(scenario, options);
        CHECK(plan.cost.total() == near(51));  // Twice 100/4 + 0.1 x 10/2.
        CHECK(plan.bounds.certificate.value() == near(51, 1e-3));
        CHECK(plan.bounds.lower.value() <= plan.cost.total());
    }
}

TEST_CASE("thirds fill three trucks exactly, by both methods and with no truck to spare") {
    Scenario scenario = one_retailer(10, {3});
    for (const Method method : {Method::search, Method::mcrp}) {
        for (const int max_routes : {3, 99}) {
            scenario.solver.method = method;
            scenario.fleet[0].max_routes = max_routes;
            const Plan plan = solve(scenario);
            CHECK(plan.routes.size() == 3);
            CHECK(plan.cost.total() == near(101.5));  // Three times 100/3 + 0.1 x 10/2.
            CHECK(plan.optimal());
        }
    }
}

TEST_CASE("a given number of routes does not tie the bounds to the paper's grid") {
    Scenario scenario = scenario_of({{50, 0, 10}, {50, 0, 10}}, 100);
    scenario.costs.holding = 10;
    scenario.policy = {.max_frequency = 2, .routes = 2};
    const Plan uneven =
        check(scenario, {{"R1", {}, {}, {{"A", 10}, {"B", 9.9}}}, {"R2", {}, {}, {{"B", 0.1}}}});
    CHECK(uneven.cost.total() == near(std::sqrt(2 * 100 * 199) + std::sqrt(2 * 100 * 1)));
    CHECK(uneven.bounds.lower.value() == near(200));  // One route, and a second with next to nothing.
    CHECK_FALSE(uneven.optimal());

    for (const int routes : {2, 7}) {  // Seven are more than the paper has points.
        scenario.policy.routes = routes;
        const Plan plan = solve(scenario, {.certify = true});
        CHECK(smallest_share(plan) == near(0.01));
        CHECK(plan.bounds.certificate.value() <= 200);
        CHECK(plan.notes.back().starts_with("policy.routes asks for more routes than pay"));
    }

    scenario.policy.routes = 2;
    scenario.policy.base_rate = 10;  // Now each route takes one retailer.
    CHECK(solve(scenario).bounds.lower.value() == near(2 * std::sqrt(2 * 100 * 100)));
}

TEST_CASE("a bound allows for the load that a retailer's max_interval makes full" *
          doctest::skip(sanitized)) {
    // A full trip every 3 days takes a third of B besides A, and the rest of B goes when its truck is full.
    Scenario scenario = scenario_of({{50, 0, 3}, {50, 0, 1}}, 10);
    scenario.costs.holding = 0;
    scenario.retailers[0].max_interval = 3;
    const Plan plan = solve(scenario, {.certify = true});
    CHECK(plan.cost.total() == near(40));  // Every trip is full: 4 x 100 / 10.
    CHECK(plan.bounds.certificate.value() <= 40);
}

TEST_CASE("a remainder is widened to the least share, by both methods") {
    Scenario scenario = one_retailer(10.00003, {1, 2});
    for (const Method method : {Method::search, Method::mcrp}) {
        scenario.solver.method = method;
        CHECK(smallest_share(solve(scenario)) >= 0.01 * (1 - 1e-9));
    }
}

TEST_CASE("free stock is not chased onto ever rarer routes") {
    Scenario scenario = scenario_of({{50, 0, 31.0 / 7}, {0, 50, 68.0 / 7}}, 7);
    scenario.costs.holding = 0;
    scenario.policy.intervals = {Intervals::Kind::power_of_two};
    const Plan plan = solve(scenario);
    const double all_full = 99.0 / 7 * 100 / 7;
    CHECK(plan.cost.total() <= 1.01 * all_full);
    for (const PlannedRoute& route : plan.routes) CHECK(route.interval <= 256);
}

TEST_CASE("free stock and small vans end in a plan of few routes, with no drop of next to nothing" *
          doctest::skip(sanitized)) {
    Random random(1);
    for (const Intervals& intervals :
         {Intervals{Intervals::Kind::power_of_two}, {Intervals::Kind::listed, {3, 6}}}) {
        std::vector<Shop> shops(9);
        for (Shop& shop : shops)
            shop = {100 * random.unit(), 100 * random.unit(), (1 + random.below(40)) / 7.0};
        Scenario scenario = scenario_of(shops, 60);
        scenario.costs.holding = 0;
        scenario.fleet[0].max_routes = 1;
        scenario.fleet.push_back({"van", 7});
        scenario.policy.intervals = intervals;
        const Plan plan = solve(scenario);
        CHECK(plan.routes.size() < 30);
        CHECK(smallest_share(plan) > 1e-3);
    }
}

TEST_CASE("untidy demands are solved exactly, and called optimal") {
    Scenario scenario = scenario_of({{30, 0, 1.428571428571429}, {-40, 0, std::sqrt(2)}}, 100);
    scenario.policy.split_deliveries = false;
    const Plan plan = solve(scenario, {.certify = true});
    CHECK(plan.cost.total() == near(std::sqrt(2 * 60 * 10.0 / 7) + std::sqrt(2 * 80 * std::sqrt(2))));
    CHECK(plan.bounds.source == "exact");
    CHECK(plan.gap().value() < 1e-9);
    CHECK(plan.optimal());
}

TEST_CASE("what a check lets pass for full, planning and bounds do too") {
    // Fifteen times two thirds, as a spreadsheet rounds it, is 10.000005.
    Scenario scenario = scenario_of(std::vector<Shop>(15, {50, 0, 0.666667}), 10);
    scenario.policy.intervals = {Intervals::Kind::listed, {1}};
    scenario.solver.iterations = 100;
    for (const bool splits : {false, true}) {
        scenario.policy.split_deliveries = splits;
        scenario.fleet[0].max_routes = splits ? 5 : 1;
        const Plan plan = solve(scenario, {.certify = !splits});
        CHECK(plan.routes.size() == 1);
        CHECK(plan.bounds.v2.has_value());
    }
}

TEST_CASE("a plan that undercuts a bound by leaning on tolerances is given none") {
    // Demand, frequency and capacity are each met within the tolerance, which together saves a route.
    Scenario scenario = scenario_of({{50, 0, 10.00002}}, 10);
    const Plan plan = check(scenario, {{"R1", {}, 1 - 8e-7, {{"A", 10.000012}}}});
    CHECK(plan.violations.empty());
    CHECK_FALSE(plan.bounds.lower.has_value());
    CHECK_FALSE(plan.optimal());
}

}  // namespace
}  // namespace milkrun::inventory
