#include "inventory/any_shares_oracle.hpp"
#include "inventory/oracle.hpp"

// Properties of scenarios without policy.base_rate, in which a check accepts any shares.
namespace milkrun::inventory {
namespace {

template <typename Item>
Item one_of(Random& random, std::initializer_list<Item> items) {
    return items.begin()[random.below(items.size())];
}

struct Sample {
    Scenario scenario;
    EnumeratedPlan enumerated;
};

/// Demands in thirds, sevenths or tenths; lists, whole days and powers of two in turn.
Sample sample(Random& random, int round) {
    const int retailers = 1 + random.below(3);
    const double parts = one_of(random, {1, 3, 7, 10});
    std::vector<Shop> shops(retailers);
    for (Shop& shop : shops) {
        shop = {120 * random.unit() - 60, 120 * random.unit() - 60,
                (1 + random.below(14 * parts / retailers)) / parts};
    }
    Scenario scenario = scenario_of(shops, one_of(random, {10, 20, 33}));
    scenario.costs.holding = one_of(random, {0.0, 0.0, 0.1, 1.0, 4.0});
    scenario.costs.per_route = one_of(random, {0, 30});
    scenario.costs.per_stop = one_of(random, {0, 0, 8});
    if (random.chance(0.25)) scenario.retailers[0].holding = one_of(random, {0, 5});
    if (random.chance(0.2)) scenario.retailers[0].max_interval = 4;
    if (random.chance(0.4)) {
        if (random.chance(0.5)) scenario.fleet[0].max_routes = 1;
        scenario.fleet.push_back({"van", 7, 0, Tariff{{infinity, one_of(random, {0.5, 1.0})}}});
    }
    std::vector<double> intervals;
    if (round % 3 == 0) {
        intervals = one_of<std::vector<double>>(random, {{1, 4}, {3}, {1.5, 6}, {1, 2, 5}});
        scenario.policy.intervals = {Intervals::Kind::listed, intervals};
    } else if (round % 3 == 1) {
        intervals = {1, 2, 3, 4, 5, 6, 7, 8, 10, 14, 20};
        scenario.policy.intervals = {Intervals::Kind::whole};
    } else {
        intervals = {1, 2, 4, 8, 16, 32, 64};
        scenario.policy.intervals = {Intervals::Kind::power_of_two};
    }
    const int most_routes = 7 - retailers;
    return {scenario, enumerate_with_any_shares(scenario, intervals, most_routes)};
}

TEST_CASE("with default settings, plans are within 1% of enumeration, and V1 and V2 below it") {
    Random random(1);
    int compared = 0;
    for (int round = 0; round < rounds(30); ++round) {
        CAPTURE(round);
        const auto [scenario, enumerated] = sample(random, round);
        if (enumerated.cost == infinity) continue;
        const Plan checked = check(scenario, enumerated.routes);
        CHECK(checked.violations.empty());
        CHECK(checked.cost.total() == near(enumerated.cost));
        const Plan plan = solve(scenario);
        CHECK(plan.cost.total() <= 1.01 * enumerated.cost);
        CHECK(plan.bounds.v1.value() <= enumerated.cost * (1 + 1e-9));
        CHECK(plan.bounds.v2.value() <= enumerated.cost * (1 + 1e-9));
        for (const PlannedRoute& route : plan.routes) {
            for (const Delivery& stop : route.stops) CHECK(stop.rate > 1e-4);
        }
        ++compared;
    }
    CHECK(compared >= rounds(24));
}

TEST_CASE("the certificate lies below enumeration, also from a poor plan and with short cuts" *
          doctest::skip(sanitized)) {
    Random random(2);
    double shares = 0;
    int compared = 0;
    for (int round = 0; round < 18; ++round) {
        CAPTURE(round);
        auto [scenario, enumerated] = sample(random, round % 6 < 4 ? 0 : round);
        if (round % 6 < 2) {
            scenario.distances = routing::random_matrix(random, static_cast<int>(scenario.retailers.size()));
            enumerated = enumerate_with_any_shares(scenario, scenario.policy.intervals.values, 4);
        }
        if (enumerated.cost == infinity) continue;
        scenario.solver.method = Method::mcrp;
        const double bound =
            solve(scenario, {.certify = round % 8 == 0, .certify_quickly = true}).bounds.certificate.value();
        CHECK(bound <= enumerated.cost);
        shares += bound / enumerated.cost;
        ++compared;
    }
    CHECK(compared > 12);
    CHECK(shares / compared > 0.7);
}

}  // namespace
}  // namespace milkrun::inventory
