#include "milkrun/routing/search/search.hpp"

#include "inventory/oracle.hpp"
#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/search/repair.hpp"

namespace milkrun::inventory {
namespace {

std::vector<double> fingerprint(const Plan& plan) {
    std::vector<double> numbers;
    for (const PlannedRoute& route : plan.routes) {
        for (const Delivery& stop : route.stops)
            numbers.insert(numbers.end(), {double(stop.retailer), stop.quantity});
    }
    return numbers;
}

TEST_CASE("the search by itself reaches the enumerated optimum") {
    Random random(1);
    int compared = 0;
    int reached = 0;
    for (int round = 0; round < rounds(80); ++round) {
        const bool splits = round % 4 == 0;
        const Scenario scenario =
            random_scenario(random, {splits ? 3 : 6, splits, round % 3 > 0, round % 5 == 0});
        const double optimum = oracle_optimum(scenario);
        const Model model(scenario);
        routing::Routes start;
        const bool found = routing::make_feasible(model.problem, start, 2'000, {});
        CAPTURE(round);
        REQUIRE(found == (optimum < infinity));
        if (!found) continue;
        const Plan plan =
            price(scenario, model.drafts(routing::search(model.problem, {start}, {.steps = 4'000}, {})));
        CHECK(plan.violations.empty());
        CHECK(plan.cost.total() >= optimum * (1 - 1e-9));
        // Splitting a site only to pass through it on a short cut is beyond the search.
        if (!splits || round % 5 != 0) CHECK(plan.cost.total() == near(optimum, 1e-6));
        reached += plan.cost.total() == near(optimum, 1e-6) ? 1 : 0;
        ++compared;
    }
    CHECK(compared >= rounds(65));
    CHECK(reached >= compared - 2);
}

TEST_CASE("V1 <= V2 <= optimum <= search <= MCRP and direct shipping, under every rule") {
    Random random(2);
    for (int round = 0; round < rounds(120); ++round) {
        const bool splits = round % 3 == 0;
        Scenario scenario = random_scenario(random, {splits ? 3 : 5, splits, round % 4 > 0, round % 5 == 0});
        scenario.solver.iterations = 300;
        scenario.solver.partition = round % 2 == 0 ? routing::Relaxation::p1 : routing::Relaxation::p2;
        scenario.solver.scheme = static_cast<routing::Scheme>(round / 2 % 4);
        const double optimum = oracle_optimum(scenario) * (1 + 1e-9);
        CAPTURE(round);
        if (optimum == infinity) {
            if (!splits)
                CHECK_THROWS_WITH_AS(static_cast<void>(solve(scenario)), doctest::Contains("impossible"),
                                     NoPlan);
            continue;
        }
        const Plan plan = solve(scenario);
        CHECK(plan.bounds.v1.value() <= plan.bounds.v2.value());
        CHECK(plan.bounds.lower.value() <= optimum);
        CHECK(plan.cost.total() >= optimum * (1 - 1e-8));
        CHECK(plan.cost.total() <=
              std::min(plan.baselines.mcrp.value_or(infinity), plan.baselines.direct.value_or(infinity)) *
                  (1 + 1e-12));
        CHECK(study_bounds(scenario).upper.value_or(infinity) >= optimum * (1 - 1e-8));
        if (!plan.baselines.mcrp) continue;
        scenario.solver.method = Method::mcrp;
        CHECK(solve(scenario).cost.total() == near(*plan.baselines.mcrp));
    }
}

TEST_CASE("large plans are feasible, and the same on any number of threads") {
    Random random(3);
    for (int round = 0; round < 5; ++round) {
        Scenario scenario =
            random_scenario(random, {round == 4 ? 1'400 : 150, round % 2 == 1, true, round == 2});
        scenario.policy.routes.reset();
        scenario.fleet.push_back({.name = "hired", .capacity = 40, .per_route = 300});
        scenario.solver.iterations = 4'000;
        const Plan plan = solve(scenario, {}, {.threads = 1});
        CHECK(check(scenario, named_routes(scenario, plan)).violations.empty());
        CHECK(plan.cost.total() < plan.baselines.mcrp.value());
        CHECK(fingerprint(plan) == fingerprint(solve(scenario, {}, {.threads = 3})));
    }
}

TEST_CASE("a fixed number of routes and a scarce fleet are met at size" * doctest::skip(sanitized)) {
    Random random(4);
    Scenario scenario = random_scenario(random, {.retailers = 80});
    double demand = 0;
    for (const Retailer& retailer : scenario.retailers) demand += retailer.demand;
    scenario.policy.max_frequency = 1;
    scenario.solver.iterations = 2'000;
    scenario.fleet[0].capacity = std::ceil(demand / 12 * 1.02);
    for (const int routes : {12, 60}) {
        scenario.policy.routes = routes;
        CHECK(std::ssize(solve(scenario).routes) == routes);
    }
    scenario.policy.routes.reset();
    scenario.fleet[0].max_routes = 12;
    CHECK(solve(scenario).routes.size() == 12);
}

TEST_CASE("the unit of cost does not change the plan's quality") {
    Random random(5);
    Scenario scenario = random_scenario(random, {.retailers = 40});
    scenario.solver.iterations = 15'000;
    const double usual = solve(scenario).cost.total();
    for (const double factor : {1e-6, 1e9}) {
        Scenario scaled = scenario;
        scaled.costs = {
            scenario.costs.holding * factor, scenario.costs.per_route * factor, {{infinity, factor}}};
        CHECK(solve(scaled).cost.total() / factor == near(usual, 1e-3));
    }
}

TEST_CASE("a retailer is split only where that saves money or cannot be avoided") {
    // Three sites in one far place fill two trucks exactly, if one is split: 2 x 200 a day in place of 3 x
    // 200.
    Scenario scenario = scenario_of({{100, 0, 2}, {100, 0, 2}, {100, 0, 2}}, 3);
    scenario.costs.holding = 0;
    scenario.policy.intervals = {Intervals::Kind::listed, {1}};
    CHECK(solve(scenario).cost.total() == near(400));
    CHECK(solve(scenario).activity.split_retailers == 1);
    scenario.policy.intervals = {};  // Now a full truck costs the same however it is filled.
    CHECK(solve(scenario).activity.split_retailers == 0);
    scenario.retailers[0].demand = 7;
    CHECK(solve(scenario).activity.split_retailers == 1);
}

TEST_CASE("a start is never made worse, and retailers may come and go") {
    Random random(6);
    Scenario scenario = random_scenario(random, {.retailers = 40});
    scenario.solver.iterations = 10'000;
    const Plan good = solve(scenario);
    GivenRoutes start = named_routes(scenario, good);
    scenario.solver.iterations = 1;
    const Plan again = solve(scenario, {{start}});
    CHECK(again.baselines.start.value() == near(good.cost.total()));
    CHECK(again.cost.total() <= good.cost.total());
    CHECK_FALSE(again.baselines.start_mended);

    start[0].stops[0].retailer = "closed down";
    const Plan mended = solve(scenario, {{start}});
    CHECK(mended.baselines.start_mended);
    CHECK(mended.activity.retailers == 40);
    CHECK(mended.cost.total() <= mended.baselines.start.value() * (1 + 1e-12));
}

TEST_CASE("an interrupt or a deadline that has passed still gives a feasible plan") {
    Random random(7);
    const Scenario scenario = random_scenario(random, {.retailers = 300});
    const std::atomic<bool> interrupted = true;
    CHECK(solve(scenario, {.certify = true}, {.interrupt = &interrupted}).activity.retailers == 300);
    CHECK(solve(scenario, {}, {.deadline = routing::Clock::now()}).activity.retailers == 300);
}

}  // namespace
}  // namespace milkrun::inventory
