#include <map>

#include "inventory/oracle.hpp"
#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/dispatch.hpp"
#include "milkrun/inventory/serving/cost_to_serve.hpp"
#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/certificate/certify.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/search/search.hpp"

namespace milkrun::inventory {
namespace {

/// Without splits. Some retailers and vehicle types are tied to one of the two depots.
Scenario with_two_depots(Random& random, Mix mix) {
    Scenario scenario = random_scenario(random, mix);
    scenario.more_depots = {{"second", between(random, 0, 5)}};
    const int nodes = mix.retailers + 2;
    scenario.positions.clear();
    for (int node = 0; node < nodes; ++node)
        scenario.positions.push_back({between(random, -30, 30), between(random, -30, 30)});
    scenario.distances = mix.matrix ? routing::random_matrix(random, nodes - 1)
                                    : routing::Distances::euclidean(scenario.positions);
    for (Retailer& retailer : scenario.retailers) {
        if (random.chance(0.15)) retailer.depot = random.below(2);
    }
    for (Vehicle& vehicle : scenario.fleet) {
        if (random.chance(0.3) && scenario.fleet.size() > 1) vehicle.depot = random.below(2);
    }
    return scenario;
}

/// Tries every group of retailers as a route, in every order, from either depot and on every vehicle.
class TwoDepotEnumeration {
public:
    explicit TwoDepotEnumeration(const Scenario& scenario)
        : scenario_(scenario), used_(scenario.fleet.size()) {}

    double optimum() {
        return least((1U << scenario_.retailers.size()) - 1, 0) + scenario_.more_depots[0].fixed;
    }

private:
    [[nodiscard]] double route_cost(unsigned group, const Vehicle& vehicle) const {
        std::vector<int> order;
        std::vector<double> rates(scenario_.retailers.size());
        std::array<bool, 2> allowed{vehicle.depot != 1, vehicle.depot != 0};
        for (unsigned index = 0; index < rates.size(); ++index) {
            if ((group >> index & 1U) == 0) continue;
            const Retailer& retailer = scenario_.retailers[index];
            order.push_back(int(index) + 1);
            rates[index] = retailer.demand;
            if (retailer.depot) allowed.at(1 - *retailer.depot) = false;
        }
        double shortest = infinity;
        do {
            for (const int depot : {0, 1}) {
                const int home = depot * (int(rates.size()) + 1);
                double length =
                    scenario_.distances(home, order.front()) + scenario_.distances(order.back(), home);
                for (std::size_t at = 1; at < order.size(); ++at)
                    length += scenario_.distances(order[at - 1], order[at]);
                if (allowed.at(depot)) shortest = std::min(shortest, length);
            }
        } while (std::next_permutation(order.begin(), order.end()));
        return shortest < infinity ? oracle_route_cost(scenario_, vehicle, shortest, rates) : infinity;
    }

    double least(unsigned left, int routes) {
        if (left == 0) return scenario_.policy.routes.value_or(routes) == routes ? 0 : infinity;
        double best = infinity;
        for (unsigned group = left; group > 0; group = (group - 1) & left) {
            if ((group & left & -left) == 0) continue;
            for (std::size_t type = 0; type < used_.size(); ++type) {
                if (used_[type] == scenario_.fleet[type].max_routes) continue;
                const auto [known, is_new] = costs_.try_emplace({group, type});
                if (is_new) known->second = route_cost(group, scenario_.fleet[type]);
                ++used_[type];
                best = std::min(best, known->second + least(left ^ group, routes + 1));
                --used_[type];
            }
        }
        return best;
    }

    const Scenario& scenario_;
    std::vector<int> used_;
    std::map<std::pair<unsigned, std::size_t>, double> costs_;
};

void check_shares_add_up(const CostToServe& shares, double total) {
    double by_retailers = 0;
    double by_depots = 0;
    for (const RetailerShare& share : shares.retailers) by_retailers += share.cost;
    for (const DepotShare& share : shares.depots) by_depots += share.cost;
    CHECK(by_retailers == near(total));
    CHECK(by_depots == near(total));
}

TEST_CASE("with two depots, the exact solve and the search meet enumeration, and no bound is above it") {
    Random random(1);
    int compared = 0;
    int missed = 0;
    for (int round = 0; round < rounds(60); ++round) {
        CAPTURE(round);
        const Scenario scenario = with_two_depots(random, {6, false, round % 2 == 1, round % 3 == 2});
        const double optimum = TwoDepotEnumeration(scenario).optimum();
        if (optimum == infinity) {
            CHECK_THROWS_AS(static_cast<void>(solve(scenario)), NoPlan);
            continue;
        }
        const Plan plan = solve(scenario);
        CHECK(plan.cost.total() == near(optimum));
        check_shares_add_up(cost_to_serve(scenario, plan), optimum);

        const Model model(scenario);
        const Bounds paper = study_bounds(scenario).bounds;
        CHECK(std::max(paper.v1.value(), paper.v2.value()) <= optimum * (1 + 1e-9));
        routing::Routes rough;
        if (!routing::make_feasible(model.problem, rough, 2'000, {})) continue;
        const auto certificate = routing::Certifier(model.problem, {3e7}).generate_columns(rough, {});
        CHECK(certificate.bound.value() + model.fixed_cost <= optimum);
        const Plan searched = price(scenario, model.drafts(routing::search(model.problem, {rough}, {}, {})));
        CHECK(searched.violations.empty());
        ++compared;
        if (searched.cost.total() > optimum * (1 + 1e-6)) ++missed;
    }
    CHECK(compared > 0);
    CHECK(missed <= 1);
}

TEST_CASE("dropping a retailer saves what the routes cost less without it") {
    Random random(2);
    for (int round = 0; round < rounds(20); ++round) {
        CAPTURE(round);
        Scenario scenario = with_two_depots(random, {6, false, round % 2 == 1});
        scenario.policy.safety_cover = 0.01;
        if (TwoDepotEnumeration(scenario).optimum() == infinity) continue;
        const Plan plan = solve(scenario);
        const CostToServe shares = cost_to_serve(scenario, plan);
        for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
            Scenario without = scenario;
            without.retailers[index].demand = 0;
            const Plan rest = price(without, carry_over(without, named_routes(scenario, plan), true));
            CHECK(rest.cost.total() + shares.retailers[index].saving_if_dropped == near(plan.cost.total()));
        }
    }
}

TEST_CASE("a trip is shared by detours first, and then by quantity") {
    // The tour is 3 + 4 + 5 = 12, once a day. Without A it is 10, and without B 6, which leaves 4 to share 1
    // : 3.
    Scenario scenario = scenario_of({{3, 0, 1}, {3, 4, 3}}, 100);
    scenario.depot_fixed = 8;
    const Plan plan = check(scenario, {{.id = "R", .interval = 1, .stops = {{"A"}, {"B"}}}});
    const CostToServe shares = cost_to_serve(scenario, plan);
    CHECK(shares.retailers[0].cost == near(0.5 + 2 + 1 + 2));
    CHECK(shares.retailers[1].cost == near(1.5 + 6 + 3 + 6));
}

/// Depots at x = 0 and x = 100, each with a retailer 10 away that needs a full truck every day.
Scenario two_ends() {
    Scenario scenario = scenario_of({{10, 0, 5}, {90, 0, 5}}, 5);
    scenario.positions = {{0, 0}, {10, 0}, {90, 0}, {100, 0}};
    scenario.distances = routing::Distances::euclidean(scenario.positions);
    scenario.more_depots = {{"east", 3}};
    scenario.costs.holding = 0;
    scenario.fleet[0].max_trips = 2;
    scenario.solver.iterations = 20'000;
    for (Retailer& retailer : scenario.retailers) {
        retailer.storage = 5;
        retailer.stock = 0;
    }
    return scenario;
}

TEST_CASE("a schedule and a dispatch base their trucks where that is cheapest, within one limit") {
    Scenario scenario = two_ends();
    double daily = 20 + 20 + 3;
    SUBCASE("a truck at each") {}
    SUBCASE("one truck in all") {
        scenario.fleet[0].trucks = 1;
        daily = 20 + 180 + 3;
    }
    SUBCASE("a second truck is too dear") {
        scenario.fleet[0].per_truck = 170;
        daily = 20 + 180 + 3 + 170;
    }
    SUBCASE("a retailer is tied to the far depot") {
        scenario.retailers[0].depot = 1;
        daily = 180 + 20 + 3;
    }
    const Schedule week = schedule(scenario);
    CHECK(week.cost.total() == near(daily));
    check_shares_add_up(cost_to_serve(scenario, week), daily);
    CHECK(dispatch(scenario).cost.total() == near(daily));
}

}  // namespace
}  // namespace milkrun::inventory
