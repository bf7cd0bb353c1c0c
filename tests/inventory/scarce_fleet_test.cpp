#include "inventory/oracle.hpp"

namespace milkrun::inventory {
namespace {

/// Plain vehicle routing: no stock, one interval and no splits.
Scenario daily_routes(const std::vector<Shop>& shops, double capacity) {
    Scenario scenario = scenario_of(shops, capacity);
    scenario.costs.holding = 0;
    scenario.policy = {.split_deliveries = false, .intervals = {Intervals::Kind::listed, {1}}};
    scenario.solver.iterations = 100;
    return scenario;
}

TEST_CASE("the one large truck runs full, and thousands of vans bring the rest") {
    for (const double demand : {1'500, 20'000}) {
        Scenario scenario = scenario_of({{50, 0, demand}}, 1'000);
        scenario.costs.holding = 0.1;
        scenario.fleet[0].max_routes = 1;
        scenario.fleet.push_back({"van", 1});
        const Plan plan = solve(scenario);
        CHECK(plan.cost.total() == near((100 + 50) + (demand - 1'000) * (100 + 0.05)));
    }
}

TEST_CASE("the limit on routes counts the vehicles that would have to run") {
    Scenario scenario = scenario_of({{50, 0, 1e9}}, 1e9);
    scenario.fleet.push_back({"van", 1});
    scenario.fleet[0] = {.capacity = 1e8, .max_routes = 1};
    CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario)),
                         doctest::Contains("capacity of 1 needs 900000001"), TooLarge);
    scenario.fleet[0] = {.capacity = 1e8, .speed = 10, .shift = 9};  // It cannot get there and back.
    CHECK_THROWS_AS(static_cast<void>(solve(scenario)), TooLarge);
}

TEST_CASE("a fleet that is exactly full gets a plan") {
    Random random(1);
    for (int round = 0; round < 6; ++round) {
        CAPTURE(round);
        std::vector<Shop> shops;
        std::vector<Vehicle> fleet;
        for (const int stops : {11, 8, 7, 2, round}) {
            Vehicle vehicle{.name = std::to_string(fleet.size()), .max_routes = 1};
            for (int stop = 0; stop < stops; ++stop) {
                shops.push_back(
                    {80 * random.unit() - 40, 80 * random.unit() - 40, 200.0 + random.below(800)});
                vehicle.capacity += shops.back().demand;
            }
            if (stops > 0) fleet.push_back(vehicle);
        }
        random.shuffle(shops);
        Scenario scenario = daily_routes(shops, 1);
        scenario.fleet = fleet;
        for (const PlannedRoute& route : solve(scenario).routes)
            CHECK(route.load == fleet[route.vehicle].capacity);
    }
}

TEST_CASE("a hint names the fewest further routes, on the smallest vehicle that does" *
          doctest::skip(sanitized)) {
    // No two of the fourteen fit one vehicle, although all their demand would fit nine lorries.
    Scenario scenario = daily_routes(std::vector<Shop>(14, {10, 0, 6}), 10);
    const auto hints = [&](const char* words) {
        CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario)), doctest::Contains(words), NoPlan);
    };
    scenario.policy.routes = 3;
    hints("needs at least 9 routes. Raise it to 14.");
    scenario.policy.routes.reset();
    scenario.fleet = {{.name = "lorry", .capacity = 10, .max_routes = 9},
                      {.name = "van", .capacity = 6, .per_route = 500, .max_routes = 3},
                      {.name = "bike", .capacity = 1, .max_routes = 1}};
    hints("There is a plan with max_routes 5 for \"van\".");
    scenario.fleet[0].max_routes = 1;
    hints("at least 6 routes more. There is a plan with max_routes 13 for \"van\".");
}

}  // namespace
}  // namespace milkrun::inventory
