#include "inventory/oracle.hpp"

namespace milkrun::inventory {
namespace {

void refused(const Scenario& scenario, const char* words) {
    CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario)), doctest::Contains(words), NoPlan);
}

TEST_CASE("degenerate scenarios plan correctly, by both methods") {
    for (const Method method : {Method::search, Method::mcrp}) {
        const auto planned = [&](const std::vector<Shop>& shops, double holding = 1, double per_route = 0) {
            Scenario scenario = scenario_of(shops, 100);
            scenario.costs = {holding, per_route};
            scenario.solver = {.method = method, .iterations = 500};
            return solve(scenario, {.certify = true});
        };
        CHECK(planned({{9, 0, 4}}).cost.total() == near(12));             // sqrt(2 x 18 x 4).
        CHECK(planned({{9, 0, 1}, {9, 0, 3}}).cost.total() == near(12));  // One position.
        CHECK(planned({{0, 0, 4}}).cost.total() == near(2));  // At the depot: daily, as trips are free.
        CHECK(planned({{0, 0, 4}}, 1, 18).cost.total() == near(12));
        CHECK(planned({{9, 0, 4}}, 0).cost.total() ==
              near(18.0 / 25));  // Free stock: a full truck every 25 days.
        CHECK(planned(std::vector<Shop>(20, {0, 0, 4}), 0).cost.total() == 0);
        CHECK(planned({{5, 5, 0}}).routes.empty());
        const Plan idle = planned({{5, 5, 0}, {9, 0, 4}});
        CHECK(idle.cost.total() == near(12));
        CHECK(idle.notes.back() == "Left out 1 retailer with zero demand: A.");
    }
}

TEST_CASE("a demand of many trucks gets full routes and a remainder") {
    const Plan plan = solve(scenario_of({{9, 0, 2'000.5}}, 2));
    CHECK(plan.routes.size() == 1'001);
    CHECK(plan.cost.total() == near(1'000 * (18 + 1) + 18 / 4.0 + 1));
    CHECK_THROWS_AS(static_cast<void>(solve(scenario_of({{9, 0, 1e15}}, 1))), TooLarge);
}

TEST_CASE("an impossible scenario names the retailer, the rule and a value that does") {
    Scenario scenario = scenario_of({{10, 0, 4}, {60, 0, 42}}, 30);
    scenario.solver.iterations = 100;
    scenario.policy.split_deliveries = false;
    refused(scenario, "\"B\" needs 42 unit/day, but one route brings at most 30");
    refused(scenario, "fleet.capacity to 42 or policy.max_frequency to 1.4");
    scenario.fleet[0].capacity = 42;

    scenario.retailers[0].storage = 3;
    refused(scenario, "Raise its storage to 4.");
    scenario.retailers[0].storage = 4;

    scenario.policy.max_interval = 0.5;
    refused(scenario, "Raise max_interval to 1.");
    scenario.policy.max_interval = 1;

    scenario.fleet = {{.capacity = 42, .speed = 50, .stop_time = 0.5, .shift = 2}};
    refused(scenario, "Raise fleet.shift to 2.9.");
    scenario.fleet[0].shift = 2.9;

    scenario.policy.routes = 1;
    refused(scenario, "Raise it to 2.");
    scenario.policy.routes = 3;
    refused(scenario, "Lower it to 2");
    scenario.policy.routes = 2;

    scenario.fleet[0].max_routes = 1;
    refused(scenario, "at least 1 route more");
    scenario.fleet[0].max_routes = 2;

    scenario.policy.intervals = {Intervals::Kind::listed, {0.5}};
    refused(scenario, "policy.max_frequency to 2.");
    scenario.policy.max_frequency = 2;
    CHECK(solve(scenario).routes.size() == 2);
}

TEST_CASE("impossible is kept apart from none found") {
    // No two of these fit one truck. That is proved for three, and only suspected for thirty.
    for (const int count : {3, 30}) {
        Scenario scenario = scenario_of(std::vector<Shop>(count, {10, 0, 6}), 10);
        scenario.policy = {.split_deliveries = false, .routes = count - 1};
        scenario.solver.iterations = 100;
        refused(scenario, count == 3 ? "impossible: no plan meets policy.routes 2"
                                     : "no plan was found, though one may exist");
        if (count == 3) refused(scenario, "There is a plan with policy.routes 3.");
    }
}

TEST_CASE("roads: a one-way ring is found, and a site cut off is named") {
    constexpr double none = infinity;
    Scenario scenario = scenario_of({{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}, 3);
    scenario.distances =
        routing::Distances::matrix({0, 1, none, none, none, 0, 2, none, none, none, 0, 3, 4, none, none, 0});
    const Plan plan = solve(scenario);
    CHECK(plan.routes.at(0).length == 10);
    CHECK_FALSE(plan.baselines.direct);
    scenario.distances =
        routing::Distances::matrix({0, 1, 1, none, 1, 0, 2, none, 1, 1, 0, none, 4, 1, 1, 0});
    refused(scenario, "\"C\" cannot be reached");
}

}  // namespace
}  // namespace milkrun::inventory
