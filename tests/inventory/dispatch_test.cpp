#include "inventory/dispatch_oracle.hpp"

namespace milkrun::inventory {
namespace {

/// Every retailer starts with this stock.
Scenario mornings_of(const std::vector<Shop>& shops, double capacity, double stock) {
    Scenario scenario = scenario_of(shops, capacity);
    for (Retailer& retailer : scenario.retailers) retailer.stock = stock;
    scenario.schedule.weeks = 1;
    scenario.solver.iterations = 3'000;
    return scenario;
}

/// Holds the dispatch against a replay, and returns that.
StockReplay replayed(const Scenario& scenario, const Schedule& found) {
    StockReplay replay = replay_stock(scenario, found);
    double shortage = 0;
    for (const Shortage& entry : found.shortages) shortage += entry.quantity;
    CHECK(replay.faults == "");
    CHECK(found.cost_over_days().total == near(replay.value.cost));
    CHECK(1 + shortage == near(1 + replay.value.shortage, 1e-4));
    return replay;
}

bool has_note(const Schedule& found, const char* part) {
    const auto has_part = [&](const std::string& note) { return note.find(part) != std::string::npos; };
    return std::any_of(found.notes.begin(), found.notes.end(), has_part);
}

/// A on Monday and Thursday, to last three days and two.
GivenTrips twice_a_week() {
    return {{.day = 0, .stops = {{"A", 12}}}, {.day = 3, .stops = {{"A", 8}}}};
}

TEST_CASE("a final dispatch for one retailer, by hand") {
    // It lasts two days, and needs 12 for the other three. One trip of 10 holds 6 + 2 + 10 + 6 + 2.
    Scenario scenario = mornings_of({{3, 4, 4}}, 100, 8);
    scenario.dispatch.final = true;
    const Schedule found = dispatch(scenario);
    CHECK(found.cost_over_days().total == near(36));
    CHECK(found.stocks[0].days == std::vector{2});
    CHECK(found.stocks[0].cover == near(2));
    CHECK_FALSE(found.followed.has_value());
}

TEST_CASE("tiny dispatches have the least shortage and then the least cost that enumeration finds") {
    Random random(1);
    int short_ones = 0;
    for (int round = 0; round < rounds(60); ++round) {
        CAPTURE(round);
        Scenario scenario = tiny_dispatch(random);
        scenario.solver.iterations = 4'000;
        const DispatchValue best = enumerate_dispatch(scenario);
        const DispatchValue found = replayed(scenario, dispatch(scenario)).value;
        CHECK(1 + found.shortage == near(1 + best.shortage));
        if (best.shortage > 0) ++short_ones;
        if (best.shortage == 0) CHECK(found.cost == near(best.cost));
    }
    CHECK(short_ones >= rounds(10));
    CHECK(short_ones <= rounds(50));
}

TEST_CASE("untidy dispatches hold in a replay, and end with their schedule's stock or say so") {
    Random random(2);
    for (int round = 0; round < rounds(36); ++round) {
        CAPTURE(round);
        std::vector<Shop> shops(2 + random.below(14));
        for (Shop& shop : shops)
            shop = {between(random, -40, 40), between(random, -40, 40), between(random, 0.1, 9)};
        Scenario scenario = mornings_of(shops, between(random, 6, 60), 0);
        scenario.policy.split_deliveries = random.chance(0.6);
        scenario.dispatch.days = 1 + random.below(9);
        scenario.solver.iterations = random.below(1'500);
        if (random.chance(0.5)) scenario.fleet[0].trucks = 1 + random.below(5);
        if (random.chance(0.3)) scenario.fleet.push_back({.name = "van", .capacity = 7.3, .per_truck = 30});
        if (random.chance(0.4))
            scenario.depot_stock = {between(random, 0, 99), between(random, 0, 60), between(random, 0, 2)};
        for (Retailer& retailer : scenario.retailers) {
            retailer.stock = retailer.demand * between(random, -0.3, 5);
            if (random.chance(0.5)) retailer.storage = retailer.demand * between(random, 2.5, 6);
            if (random.chance(0.3)) retailer.safety_stock = retailer.demand / 3;
            if (random.chance(0.2)) retailer.days[random.below(5)] = false;
        }
        const Schedule found = dispatch(scenario);
        const StockReplay replay = replayed(scenario, found);
        for (std::size_t index = 0; index < shops.size(); ++index) {
            const bool lacks = replay.closing[index] < found.stocks[index].target.value_or(-infinity) - 1e-3;
            if (lacks) CHECK(has_note(found, "closing stock that carries on the schedule is not reached"));
        }
    }
}

TEST_CASE("a dispatch carries on its schedule, and says what differs") {
    Scenario scenario = mornings_of({{3, 4, 4}}, 100, 0);
    scenario.dispatch.days = 4;
    const DispatchOptions options{twice_a_week()};
    SUBCASE("nothing, if the stock is the schedule's") {
        const Schedule found = dispatch(scenario, options);
        CHECK(found.stocks[0].closing == near(4));  // For Friday.
        CHECK(found.followed.value().changes.empty());
    }
    SUBCASE("a stop is skipped if the stock lasts") {
        scenario.retailers[0].stock = 13;
        const std::vector<Followed::Change> changes = dispatch(scenario, options).followed.value().changes;
        REQUIRE(changes.size() == 2);
        CHECK(std::tuple(changes[0].day, changes[0].scheduled, changes[0].quantity) == std::tuple(0, 12, 0));
        CHECK(std::tuple(changes[1].day, changes[1].scheduled, changes[1].quantity) == std::tuple(3, 8, 7));
    }
    SUBCASE("from the day of the cycle that the date gives") {
        using namespace std::chrono;
        scenario.dispatch = {.start = sys_days(2027y / January / 14), .days = 3};  // Thursday to Monday.
        const Schedule found = dispatch(scenario, {twice_a_week(), sys_days(2027y / January / 4)});
        CHECK(found.followed.value().first_day == 3);
        CHECK(found.stocks[0].closing == near(8));
    }
    SUBCASE("for the rest, if it lacks a retailer") {
        scenario = mornings_of({{3, 4, 4}, {3, 4, 1}}, 100, 0);
        scenario.dispatch.days = 4;
        const Schedule found = dispatch(scenario, options);
        CHECK(has_note(found, "The schedule lacks 1 retailer: B."));
        CHECK(found.stocks[0].closing == near(4));
        CHECK(found.stocks[1].closing == near(1));  // One day's sales, as A has.
    }
    SUBCASE("unless it is final") {
        scenario.dispatch.final = true;
        CHECK(dispatch(scenario, options).stocks[0].closing + 1 == near(1));
    }
}

TEST_CASE("closing stock that is out of reach is a note, and a shortage is listed") {
    Scenario scenario = mornings_of({{3, 4, 4}}, 100, 0);
    scenario.dispatch.days = 2;
    scenario.depot_stock = {9};
    Schedule found = dispatch(scenario, {twice_a_week()});
    CHECK(found.violations.empty());
    CHECK(has_note(found, "not reached for 1 retailer, by 3 in all"));

    scenario.depot_stock = {5};
    found = dispatch(scenario, {twice_a_week()});
    REQUIRE(found.shortages.size() == 1);
    CHECK(std::pair(found.shortages[0].day, found.shortages[0].quantity) == std::pair(1, 3.0));
    CHECK(has_note(found, "the depot has too little"));
}

TEST_CASE("a retailer that no schedule can serve does not cost the others theirs") {
    Scenario scenario = mornings_of({{3, 4, 4}, {3, 4, 4}}, 100, 0);
    scenario.retailers[0].visits = 1;
    scenario.retailers[0].days = {true};
    scenario.retailers[1].storage = 3;
    scenario.dispatch.days = 2;
    const Schedule found = dispatch(scenario);
    CHECK(has_note(found, "The schedule leaves out 1 retailer"));
    CHECK(found.stocks[0].closing == near(12));  // From Wednesday to Friday.
}

TEST_CASE("a check of a dispatch names each broken rule on stock, and fills in what lasts") {
    Scenario scenario = mornings_of({{3, 4, 4}}, 100, 6);
    scenario.dispatch.days = 4;
    const Schedule filled =
        check_dispatch(scenario, {{.day = 1, .stops = {{"A"}}}, {.day = 3, .stops = {{"A"}}}});
    CHECK(filled.stocks[0].drops == std::vector<double>{6, 4});
    CHECK(filled.violations.empty());

    scenario.retailers[0].storage = 10;
    scenario.depot_stock = {12};
    std::vector<std::string> rules;
    for (const ScheduleViolation& violation :
         check_dispatch(scenario, {{.day = 2, .stops = {{"A", 13}}}}).violations)
        rules.push_back(violation.rule);
    CHECK(rules == std::vector<std::string>{"storage", "shortage", "depot_stock"});
}

TEST_CASE("a dispatch repeats on any number of threads") {
    Random random(3);
    std::vector<Shop> shops(25);
    for (Shop& shop : shops) shop = {100 * random.unit(), 100 * random.unit(), 1 + 3 * random.unit()};
    const Scenario scenario = mornings_of(shops, 40, 5);
    CHECK(dispatch(scenario, {}, {.threads = 1}).cost.total() ==
          dispatch(scenario, {}, {.threads = 3}).cost.total());
}

}  // namespace
}  // namespace milkrun::inventory
