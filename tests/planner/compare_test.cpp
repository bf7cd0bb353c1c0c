#include <nlohmann/json.hpp>

#include "milkrun/planner/compare/changes.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

nlohmann::json compare(const std::string& line) {
    return milkrun("compare -q --format json " + line).json();
}
double total(const nlohmann::json& entry) {
    return entry["plan"]["cost"]["total"];
}

TEST_CASE_FIXTURE(Workspace, "named cases and a sweep, by hand") {
    write("s.yaml",
          one_shop +
              "what_if:\n  cases:\n    - {name: dear stock, set: {costs.holding: +300%}}\n"
              "    - {name: too small, set: {fleet.capacity: 3, policy: {split_deliveries: false}}}\n"
              "    - {name: split, set: {fleet.capacity: 2}}\n"
              "  sweep: {costs.per_distance: [4, 9], demand: [+0%, +300%]}\n");
    const nlohmann::json cases = compare("s.yaml -o c.csv -o c.html -o c.xlsx")["cases"];
    REQUIRE(cases.size() == 8);
    CHECK(cases[0]["name"] == "base");
    CHECK(cases[1]["set"].dump() == R"({"costs.holding":"+300%"})");
    CHECK(cases[1]["change"]["cost"]["total"].get<double>() == near(12));
    CHECK(cases[1]["change"]["trips"].get<double>() == near(1.0 / 3));
    CHECK(cases[1]["change"]["mean_stock"].get<double>() == near(-3));
    CHECK(cases[1]["cost_keeping_routes"].get<double>() == near(24));
    CHECK(cases[2]["status"] == "impossible");
    CHECK(cases[2]["plan"].is_null());
    CHECK(contains(cases[2]["reason"].get<std::string>(), "fleet.capacity to 4"));
    CHECK(total(cases[3]) == near(38));
    CHECK(cases[3]["cost_keeping_routes"].is_null());
    CHECK(total(cases[7]) == near(72));
    const std::string table = contents("c.csv");
    CHECK(std::count(table.begin(), table.end(), '\n') == 9);
    CHECK(contains(milkrun("compare s.yaml").out, "No plan for too small"));
}

TEST_CASE_FIXTURE(Workspace, "search noise never looks like an effect") {
    const std::string command = example("regional-grocer.yaml") + " --iterations 300 --vary ";
    const nlohmann::json dearer =
        compare(command + "costs.holding=+0.1%,+0.2%,+0.3%,+0.4%,+0.5%,+0.6%,+0.7%,+0.8%")["cases"];
    for (std::size_t index = 1; index < dearer.size(); ++index) {
        CHECK(total(dearer[index]) > total(dearer[index - 1]));
        CHECK(total(dearer[index]) <= dearer[index]["cost_keeping_routes"].get<double>() * (1 + 1e-12));
    }
    const nlohmann::json looser =
        compare(command + "fleet.capacity=33.01,33.02,33.03,33.04,33.05,33.06 --threads 1");
    for (std::size_t index = 1; index < looser["cases"].size(); ++index)
        CHECK(total(looser["cases"][index]) <= total(looser["cases"][index - 1]));
    CHECK(
        bool(looser == compare(command + "fleet.capacity=33.01,33.02,33.03,33.04,33.05,33.06 --threads 3")));
}

TEST_CASE_FIXTURE(Workspace, "methods can be compared, as they share no plans") {
    const nlohmann::json cases =
        compare(example("regional-grocer.yaml") + " --iterations 300 --vary solver.method=mcrp")["cases"];
    CHECK(total(cases[1]) == near(cases[0]["plan"]["baselines"]["mcrp"].get<double>()));
}

TEST_CASE_FIXTURE(Workspace, "sensitivity ranks by effect") {
    write("s.yaml", replaced(one_shop, "holding: 1", "holding: 1, per_route: 54"));  // sqrt(2 x 72 x 4) = 24.
    const nlohmann::json result = compare("s.yaml --sensitivity 19");
    std::map<std::string, double> effects;
    double last = 1e9;
    for (const nlohmann::json& lever : result["sensitivity"]) {
        CHECK(lever["effect"].get<double>() <= last);
        last = effects[lever["key"]] = lever["effect"];
    }
    CHECK(effects["costs.holding"] == near(2.4));
    CHECK(effects["costs.per_route"] == near(24 - std::sqrt(8 * (18 + 54 * 0.81))));
    CHECK(effects.at("fleet.capacity") == 0);
}

TEST_CASE_FIXTURE(Workspace, "several files, and what is refused") {
    write("a.yaml", one_shop);
    write("b.yaml", replaced(one_shop, "x: 9", "x: 36"));
    const nlohmann::json cases = compare("a.yaml b.yaml")["cases"];
    CHECK(cases[1]["name"] == "b");
    CHECK(cases[1]["change"]["share"].get<double>() == near(1));
    milkrun("compare a.yaml").says(2, {"nothing to compare"});
    milkrun("compare a.yaml --vary costs.holding=1,-2").says(2, {"negative"});
    const std::string many = "=1,2,3,4,5,6,7,8,9,10,11 ";
    milkrun("compare a.yaml --vary costs.holding" + many + "--vary costs.per_stop" + many +
            "--vary fleet.capacity" + many)
        .says(2, {"limit of 1000 cases"});
}

TEST_CASE("only retailers that leave their group count as moved") {
    const inventory::GivenRoutes before{{.stops = {{"A"}, {"B"}, {"C"}}}, {.stops = {{"D"}, {"E"}}}};
    CHECK(retailers_moved(before, {{.stops = {{"E"}, {"D"}}}, {.stops = {{"C"}, {"A"}, {"B"}, {"new"}}}}) ==
          0);
    CHECK(retailers_moved(before, {{.stops = {{"A"}, {"B"}}}, {.stops = {{"C"}, {"D"}, {"E"}}}}) == 1);
    CHECK(retailers_moved(before, {{.stops = {{"A"}, {"B"}, {"C"}, {"D"}, {"E"}}}}) == 2);
}

}  // namespace
}  // namespace milkrun::planner
