#include <nlohmann/json.hpp>

#include "milkrun/planner/output/figures.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

const std::vector<std::string> awkward_ids{"</script><b>", "=1+1",     "'=quoted", "-7", "007",
                                           "a,\"b\"\nc",   "{{name}}", "_x000A_",  "Zoë"};

std::string awkward_scenario() {
    std::string text = "name: <i>&\ndepot: {lat: 52, lon: 5}\n" + settings + "retailers:\n";
    for (const std::string& id : awkward_ids)
        text += "  - {lat: 52.1, lon: 5.1, demand: 1, id: " + nlohmann::json(id).dump() + "}\n";
    return text;
}

TEST_CASE_FIXTURE(Workspace, "ids stay text in every format, and read back as themselves") {
    const double total =
        plan(awkward_scenario(), "-o p.json -o p.csv -o p.xlsx -o p.html -o p.geojson").total();
    for (const std::string file : {"p.json", "p.csv", "p.xlsx"})
        CHECK(milkrun("check s.yaml --format json " + file).total() == near(total));
    CHECK(contains(contents("p.csv"), ",'=1+1,"));
    CHECK_FALSE(contains(contents("p.html"), "</script><b>"));
    CHECK(contains(contents("p.html"), "<h1>&lt;i&gt;&amp;</h1>"));
    std::vector<std::string> ids;
    const nlohmann::json map = nlohmann::json::parse(contents("p.geojson"));
    for (const nlohmann::json& feature : map["features"]) {
        if (feature["properties"]["kind"] == "retailer") ids.push_back(feature["properties"]["id"]);
    }
    CHECK(ids == awkward_ids);
}

TEST_CASE_FIXTURE(Workspace, "every file has the same bytes on one thread and on two") {
    const std::string command = "plan " + example("depot-rules.yaml") + " --iterations 20000";
    milkrun(command + " --threads 1 -o 1.json -o 1.html -o 1.xlsx").says(0, {});
    milkrun(command + " --threads 2 -o 2.json -o 2.html -o 2.xlsx").says(0, {});
    for (const std::string kind : {".json", ".html", ".xlsx"})
        CHECK(bool(contents('1' + kind) == contents('2' + kind)));
}

TEST_CASE_FIXTURE(Workspace, "GeoJSON has longitude first, and is cut at the antimeridian") {
    plan("depot: {lat: -16, lon: 179}\nretailers: [{lat: -18, lon: -179, demand: 1}]\n" + settings,
         "-o p.geojson")
        .says(0, {});
    const nlohmann::json line = nlohmann::json::parse(contents("p.geojson"))["features"][0]["geometry"];
    CHECK(line["type"] == "MultiLineString");
    CHECK(line["coordinates"].dump() ==
          "[[[179,-16],[180,-17]],[[-180,-17],[-179,-18],[-180,-17]],[[180,-17],[179,-16]]]");
}

TEST_CASE("figures stay readable at any size, and a promise is rounded up") {
    CHECK(money(1234567.891) == "1,234,567.89");
    CHECK(money(0.00012345) == "0.000123");
    CHECK(amount(-2.5) == "-2.5");
    CHECK(amount(999.96) == "1,000");
    CHECK(verdict({.cost = {102.01}, .bounds = {.lower = 100}}) ==
          "The plan is at most 2.1% above the optimum");
}

TEST_CASE("a wide gap to the paper's bounds stays out of the headline") {
    inventory::Plan plan{.cost = {150}, .bounds = {.lower = 100, .source = "v2"}};
    CHECK(verdict(plan).starts_with("No tight bound was sought"));
    CHECK(contains(proof_advice(plan), "--certify"));
    plan.bounds.effort = inventory::ProofEffort::thorough;
    CHECK(verdict(plan).starts_with("No tight bound was found"));
    CHECK(proof_advice(plan).empty());
    plan.bounds.source = "column_generation";
    CHECK(verdict(plan) == "The plan is at most 50.0% above the optimum");
}

}  // namespace
}  // namespace milkrun::planner
