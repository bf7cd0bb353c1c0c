#include <functional>

#include "inventory/oracle.hpp"

namespace milkrun::inventory {
namespace {

const double not_a_number = std::nan("");

/// All three entry points must refuse the changed scenario, in these words.
void refuses(const char* words, const std::function<void(Scenario&)>& change) {
    Scenario scenario = scenario_of({{9, 0, 4}, {0, 9, 2}}, 100);
    change(scenario);
    CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario)), doctest::Contains(words), InvalidInput);
    CHECK_THROWS_WITH_AS(static_cast<void>(check(scenario, {})), doctest::Contains(words), InvalidInput);
    CHECK_THROWS_WITH_AS(static_cast<void>(study_bounds(scenario)), doctest::Contains(words), InvalidInput);
}

TEST_CASE("faulty sites are refused with their cause") {
    refuses("distances: they are for 1 sites", [](Scenario& s) { s.distances = {}; });
    refuses("distances: one is negative", [](Scenario& s) { s.distances = s.distances.scaled(-1); });
    refuses("distances: one is negative", [](Scenario& s) {
        s.distances = routing::Distances::matrix({0, 1, 1, 1, 0, not_a_number, 1, 1, 0});
    });
    refuses("positions", [](Scenario& s) { s.positions.pop_back(); });
    refuses("retailer \"A\": its id is repeated", [](Scenario& s) { s.retailers[1].id = "A"; });
    refuses("retailer \"B\": demand is nan", [](Scenario& s) { s.retailers[1].demand = not_a_number; });
    refuses("retailer \"A\": storage is -1", [](Scenario& s) { s.retailers[0].storage = -1; });
    refuses("no multiple of policy.base_rate", [](Scenario& s) { s.policy.base_rate = 3; });
}

TEST_CASE("faulty rules are refused with their cause") {
    refuses("fleet: it is empty", [](Scenario& s) { s.fleet.clear(); });
    refuses("capacity is 0", [](Scenario& s) { s.fleet[0].capacity = 0; });
    refuses("max_routes is -1", [](Scenario& s) { s.fleet[0].max_routes = -1; });
    refuses("holding is inf", [](Scenario& s) { s.costs.holding = infinity; });
    refuses("without a rate", [](Scenario& s) { s.costs.per_distance.clear(); });
    refuses("falling rate", [](Scenario& s) { s.fleet[0].per_distance = {{10, 1}, {infinity, 2}}; });
    refuses("max_frequency is 0", [](Scenario& s) { s.policy.max_frequency = 0; });
    refuses("routes is 0", [](Scenario& s) { s.policy.routes = 0; });
    refuses("List them rising", [](Scenario& s) { s.policy.intervals = {Intervals::Kind::listed, {2, 1}}; });
    refuses("no workdays",
            [](Scenario& s) { s.calendar = {.start = std::chrono::sys_days(), .workdays = {}}; });
    refuses("parts of a day", [](Scenario& s) { s.calendar.emplace(); });
}

TEST_CASE("faulty given routes are refused with their cause") {
    Scenario scenario = scenario_of({{9, 0, 4}}, 100);
    const GivenRoutes never{{"R1", {}, 0, {{"A"}}}};
    CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario, {{never}})),
                         doctest::Contains("route \"R1\": interval is 0"), InvalidInput);
    scenario.fleet.push_back(scenario.fleet[0]);
    CHECK(solve(scenario).cost.total() == near(12));  // Namesakes matter only once a route names one.
    CHECK_THROWS_AS(static_cast<void>(check(scenario, {{"R1", "vehicle", 3, {{"A"}}}})), InvalidInput);
}

}  // namespace
}  // namespace milkrun::inventory
