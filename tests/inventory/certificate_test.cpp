#include "milkrun/routing/tuning/certificate.hpp"
#include "inventory/oracle.hpp"
#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/certificate/certify.hpp"
#include "milkrun/routing/certificate/column_generation.hpp"
#include "milkrun/routing/construction/division.hpp"
#include "milkrun/routing/search/repair.hpp"

namespace milkrun::inventory {
namespace {

constexpr routing::CertificateEffort one_stage{1e8, true};
constexpr routing::CertificateEffort several_stages{1e11, true};

/// Every stage and any quick certificate must bound the optimum. Small efforts leave the duals far from
/// settled, and the grids coarse.
void check_all_stages(const Model& model, const routing::Routes& rough,
                      const routing::Certificate& certificate, double optimum) {
    for (const double bound : certificate.stages) CHECK(bound <= optimum);
    CHECK(certificate.bound.value() ==
          *std::max_element(certificate.stages.begin(), certificate.stages.end()));
    for (const double work : {3e5, 1e6, 1e7}) {
        CAPTURE(work);
        CHECK(routing::Certifier(model.problem, {work}).generate_columns(rough, {}).bound.value_or(0) <=
              optimum);
    }
}

/// Column generation from a rough plan, without the exact shortcut. Returns bound / optimum.
std::optional<double> certified_share(const Scenario& scenario, double optimum,
                                      routing::CertificateEffort effort = one_stage) {
    const Model model(scenario);
    routing::Routes rough;
    if (optimum == infinity || !routing::make_feasible(model.problem, rough, 2'000, {})) return std::nullopt;
    const routing::Certificate certificate =
        routing::Certifier(model.problem, effort).generate_columns(rough, {});
    check_all_stages(model, rough, certificate, optimum);
    if (certificate.cheaper) {
        const Plan plan = price(scenario, model.drafts(*certificate.cheaper));
        CHECK(plan.violations.empty());
        CHECK(plan.cost.total() < model.problem.price(rough));
    }
    return *certificate.bound / optimum;
}

TEST_CASE("the bound never exceeds the enumerated optimum, and is near it") {
    Random random(1);
    for (int kind = 0; kind < 8; ++kind) {
        const bool splits = kind % 2 == 1;
        std::vector<double> shares;
        for (int round = 0; round < rounds(12); ++round) {
            CAPTURE(kind);
            CAPTURE(round);
            const Scenario scenario =
                random_scenario(random, {splits ? 4 : 6, splits, kind / 2 % 2 == 1, kind / 4 == 1});
            if (const auto share = certified_share(scenario, oracle_optimum(scenario),
                                                   round % 4 == 1 ? several_stages : one_stage))
                shares.push_back(*share);
        }
        CHECK(std::accumulate(shares.begin(), shares.end(), 0.0) / double(shares.size()) >
              (sanitized ? 0.5 : 0.9));
    }
}

TEST_CASE("a coarse grid of loads errs downward") {
    Random random(2);
    for (int round = 0; round < rounds(8); ++round) {
        CAPTURE(round);
        const bool splits = round % 2 == 1;
        Scenario scenario = random_scenario(random, {splits ? 2 : 4, splits, round % 4 >= 2, round >= 4});
        scenario.costs.holding += 1;  // With free stock, the spare unit would make tiny routes free.
        if (!splits) {
            for (Retailer& retailer : scenario.retailers) retailer.demand *= 1 - 0.01 * random.unit();
            scenario.retailers[0].demand = 1e-4;  // Less than a unit.
        }
        const double optimum = oracle_optimum(scenario);
        if (splits) scenario.policy.base_rate = 1e-5;  // Finer shares can only lower the optimum.
        if (const auto share = certified_share(scenario, optimum)) CHECK(*share > 0.2);
    }
}

/// One stage on a grid of about so many units to a vehicle. None if there is no such grid, or no plan.
std::optional<double> bound_on_grid(const Scenario& scenario, int units) {
    const Model model(scenario);
    const routing::Problem& problem = model.problem;
    const std::optional<routing::WalkModel> grid = routing::WalkModel::on_grid(problem, units);
    routing::Routes rough;
    if (!grid || !routing::make_feasible(problem, rough, 2'000, {})) return std::nullopt;
    const routing::Control control;
    routing::ColumnGeneration generation(problem, *grid, rough, nullptr, control);
    const double for_each_site = generation.run({.work = 1e8, .most_rounds = 200}, [](double) {}).value();
    return for_each_site / problem.site_count() * problem.price(rough);
}

TEST_CASE("grids of a few units, on which most demands have a remainder, still bound the optimum") {
    Random random(5);
    int compared = 0;
    for (int round = 0; round < rounds(60); ++round) {
        CAPTURE(round);
        const bool splits = round % 2 == 1;
        const Scenario scenario =
            random_scenario(random, {splits ? 4 : 5, splits, round % 4 >= 2, round % 3 == 0});
        const double optimum = oracle_optimum(scenario);
        const std::optional<double> bound =
            optimum < infinity ? bound_on_grid(scenario, 2 + random.below(splits ? 5 : 30)) : std::nullopt;
        if (!bound) continue;
        ++compared;
        CHECK(*bound <= optimum);
    }
    CHECK(compared >= rounds(30));
}

TEST_CASE("remainders of demands count towards the bound") {
    // Each shop has about 2.9 units of a grid of 20, so rounding down would lose nearly a third of the load.
    Scenario scenario = scenario_of(
        {{100, 0, 2.87}, {100, 0, 2.88}, {100, 0, 2.89}, {100, 0, 2.91}, {100, 0, 2.92}, {100, 0, 2.93}}, 20);
    scenario.policy.split_deliveries = false;
    // All six share a full truck: 0.87 trips of 200, and half a truck in stock.
    const double optimum = 0.87 * 200 + 10;
    CHECK(oracle_optimum(scenario) == near(optimum));
    CHECK(bound_on_grid(scenario, 20).value() > 0.9 * optimum);
}

TEST_CASE("small scenarios without splits are solved exactly, and called optimal") {
    Random random(3);
    for (int round = 0; round < rounds(30); ++round) {
        const Scenario scenario = random_scenario(random, {6, false, true, round % 3 == 0});
        const double optimum = oracle_optimum(scenario);
        if (optimum == infinity) continue;
        const Plan plan = solve(scenario, {.certify = true});
        CHECK(plan.cost.total() == near(optimum));
        CHECK(plan.optimal());
        CHECK(plan.bounds.source == "exact");
    }
}

TEST_CASE("the generated routes combine into a cheaper plan") {
    const Scenario scenario = scenario_of({{50, 0, 1}, {50, 1, 1}, {-50, 0, 1}, {-50, 1, 1}}, 100);
    const Model model(scenario);
    const routing::Certificate certificate = routing::Certifier(model.problem, one_stage)
                                                 .generate_columns(routing::direct_routes(model.problem), {});
    CHECK(model.problem.price(certificate.cheaper.value()) == near(oracle_optimum(scenario)));
}

TEST_CASE("a scenario that is too large keeps V2, and says so") {
    Random random(4);
    Scenario scenario =
        random_scenario(random, {.retailers = routing::certificate_tuning.limits.most_sites + 1});
    scenario.solver = {.method = Method::mcrp, .sectors = {routing::Sectors::Rule::given, 30}};
    const Plan plan = solve(scenario, {.certify = true});
    CHECK(plan.bounds.source == "v2");
    CHECK(plan.notes.at(0) == "The scenario is too large to certify, so the bound stays V2.");
}

}  // namespace
}  // namespace milkrun::inventory
