#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

TEST_CASE_FIXTURE(Workspace, "the five shops cost what their comment works out") {
    const std::string command = "plan " + example("five-shops.yaml");
    const nlohmann::json result = milkrun(command + " --format json").json();
    CHECK(result["format"] == "milkrun-plan");
    CHECK(result["cost"]["total"].get<double>() == near(61.5));
    CHECK(result["routes"][0]["interval"].get<double>() == near(6));
    CHECK(result["routes"][0]["stops"][0]["quantity"].get<double>() == near(18));
    CHECK(result["routes"][1]["limited_by"] == "capacity");
    CHECK(result["bounds"]["gap"].get<double>() == near(1 - result["bounds"]["lower"].get<double>() / 61.5));
    CHECK(result["calendar"].is_null());
    const std::string text = milkrun(command + " --certify --set policy.split_deliveries=false").out;
    for (const char* part : {"61.50  EUR/day", "Saving over direct shipping", "Saving over MCRP",
                             "The plan is optimal", "exact solution", "A (18), B (30)"}) {
        CHECK_MESSAGE(contains(text, part), text);
    }
}

TEST_CASE_FIXTURE(Workspace, "a plan has a proof unless told otherwise, and the same on any threads") {
    const std::string command = "plan " + example("depot-rules.yaml") + " --iterations 200000";
    const Outcome proved = milkrun(command + " --format json --threads 1");
    CHECK(proved.json()["bounds"]["source"] == "column_generation");
    CHECK(proved.out == milkrun(command + " --format json --threads 3").out);
    const Outcome unproved = milkrun(command + " --format json --no-certify");
    CHECK(unproved.json()["bounds"]["certificate"].is_null());
    CHECK(unproved.json()["routes"] == proved.json()["routes"]);
    const std::string by_paper = milkrun(command + " --method mcrp").out;
    CHECK(contains(by_paper, "No tight bound was sought"));
    CHECK_FALSE(contains(by_paper, "above the optimum"));
    milkrun(command + " --certify --no-certify").says(2, {"--no-certify"});
}

TEST_CASE_FIXTURE(Workspace, "every example plans without a warning, and its files check at the same cost") {
    for (const char* name : {"five-shops", "road-matrix", "depot-rules", "regional-grocer", "second-depot"}) {
        const std::string scenario = example(name + std::string(".yaml"));
        const Outcome planned =
            milkrun("plan " + scenario + " -q --iterations 1000 --format json -o p.json -o p.csv -o p.xlsx");
        CHECK(planned.err.empty());
        CHECK(contents("p.json") == planned.out);
        for (const char* file : {" p.json", " p.csv", " p.xlsx"})
            CHECK(milkrun("check --format json " + scenario + file).total() == near(planned.total()));
    }
}

TEST_CASE_FIXTURE(Workspace, "a plan of format version 1 opens") {
    write("s.yaml", one_shop);
    write(
        "p.json",
        R"({"format": "milkrun-plan", "version": 1, "routes": [{"id": "R1", "vehicle": "vehicle", "interval": 2,
                        "stops": [{"retailer": "A", "rate": 4, "quantity": 8}]}]})");
    CHECK(milkrun("check s.yaml p.json --format json").total() == near(13));
    CHECK(plan(one_shop, "--start p.json").json()["baselines"]["start"].get<double>() == near(13));
    CHECK(contains(milkrun("plan s.yaml --start p.json").out, "Saving over the starting plan"));
    write("p.json", replaced(contents("p.json"), "\"version\": 1", "\"version\": 2"));
    milkrun("check s.yaml p.json").says(2, {"newer milkrun"});
}

TEST_CASE_FIXTURE(Workspace, "check sets a missing interval, and exits 1 on a broken rule") {
    write("s.yaml", one_shop);
    write("p.csv", "Route;Retailer\n1;A\nTotal;\n");
    CHECK(milkrun("check s.yaml p.csv --format json").total() == near(12));
    write("p.csv", "route,retailer,interval\n1,A,30\n");
    const Outcome broken = milkrun("check s.yaml p.csv");
    CHECK(broken.status == 1);
    CHECK(contains(broken.out, "[capacity] route 1: load 120"));
    write("p.csv", "route,retailer,interval\n1,A,2\n1,B,3\n");
    milkrun("check s.yaml p.csv").says(2, {"p.csv:3", "one interval"});
}

TEST_CASE_FIXTURE(Workspace, "bounds, and the paper's method exactly") {
    write("s.yaml", one_shop);
    const nlohmann::json bounds = milkrun("bounds s.yaml --format json").json()["bounds"];
    CHECK(bounds["v1"].get<double>() == near(12));
    CHECK(bounds["upper"].get<double>() == near(12));
    const std::string grocer = example("regional-grocer.yaml") + " --format json ";
    const double printed = milkrun("plan " + grocer + "--method mcrp --set solver.sectors=paper").total();
    CHECK(milkrun("plan " + grocer + "--method mcrp").total() < printed);
    CHECK(milkrun("bounds " + grocer).json()["bounds"]["theorem1"].get<double>() > printed);
    CHECK(
        milkrun("bounds " + grocer + "--set policy.intervals=whole").json()["bounds"]["theorem1"].is_null());
}

TEST_CASE_FIXTURE(Workspace, "bad usage exits 2, and an impossible scenario 1") {
    milkrun("").says(2, {"Usage"});
    milkrun("plna x").says(2, {"Did you mean \"plan\""});
    milkrun("plan").says(2, {"takes SCENARIO"});
    milkrun("plan absent.yaml").says(2, {"absent.yaml: cannot be read"});
    plan(one_shop, "--time 5").says(2, {"Did you mean \"--time-limit\""});
    plan(one_shop, "--vary a=1").says(2, {"It is for: compare"});
    plan(one_shop, "--threads -1").says(2, {"--threads", "whole number"});
    plan(one_shop, "--time-limit nan").says(2, {"--time-limit", "finite"});
    plan(one_shop, "--output --full").says(2, {"--output"});
    plan(one_shop, "--set fleet.capacity=3 --set policy.split_deliveries=false")
        .says(1, {"s.yaml:3: retailer \"A\"", "fleet.capacity to 4"});
    CHECK(contains(milkrun("plan --help").out, "Examples:"));
}

TEST_CASE_FIXTURE(Workspace, "outputs never go over an input, and a failed run leaves earlier ones") {
    write("t.csv", "x,y,demand\n9,0,4\n");
    const std::string scenario = "depot: {x: 0, y: 0}\nretailers: t.csv\n" + settings;
    std::filesystem::create_symlink("t.csv", "link.csv");
    for (const char* option : {"-o t.csv", "-o ./link.csv"}) plan(scenario, option).says(2, {"is an input"});
    write("old.json", "earlier");
    plan(scenario, "-o old.json -o absent/p.json --iterations 1e12")
        .says(2, {"absent/p.json: cannot be written"});
    plan(scenario, "-o p.pdf").says(2, {".html"});
    plan(scenario, "-o p.geojson").says(2, {"lat and lon"});
    CHECK(contents("old.json") == "earlier");
    CHECK(std::distance(std::filesystem::directory_iterator("."), {}) == 4);
}

TEST_CASE_FIXTURE(Workspace, "route sheets as dispatchers keep them") {
    write("s.yaml",
          "depot: {id: DC, x: 0, y: 0}\nretailers: [{id: A, x: 10, y: 10, demand: 1}, {id: B, x: 0, y: 10, "
          "demand: 1}, "
          "{id: C, x: 10, y: 0, demand: 1}]\n" +
              settings);
    for (const char* sheet : {"route,stop,retailer\nR1,2,A\nR1,1,B\nR1,3,C\n",
                              "Route,Seq,Store No,Store name\nR1,10,C,c\nR1,2,A,a\nR1,1,B,b\n",
                              "Tour;Stop\nT;DC\n;B\n;A\n;C\n;Depot\nTotal;\n",
                              "Route name,Order,CUST_NO\nNorth,,\n,7003,B\n,7001,A\n,7002,C\n"}) {
        write("p.csv", sheet);
        const nlohmann::json routes = milkrun("check s.yaml p.csv --format json").json()["routes"];
        CHECK_MESSAGE(routes.size() == 1, sheet);
        CHECK_MESSAGE(routes[0]["length"] == 40, sheet);
    }
    write("p.csv", "route,store\nR1,A\nR1,DC\nR1,B\nR1,C\n");
    milkrun("check s.yaml p.csv").says(0, {"p.csv:4", "\"R1 (2)\""});
}

TEST_CASE_FIXTURE(Workspace, "--tiles takes only placeholders that the map knows, and asks for a credit") {
    const std::string globe = replaced(replaced(one_shop, "x:", "lat:"), " y:", " lon:");
    plan(globe, "--tiles https://tiles.example/{z}/{x}/{y}.png?key={apikey}").says(2, {"{apikey}"});
    plan(globe, "--tiles https://tiles.example/{z}/{x}.png").says(2, {"no {y}"});
    plan(globe, "--tiles https://{s}.tiles.example/{z}/{x}/{-y}{r}.png").says(0, {"--tiles-credit"});
}

}  // namespace
}  // namespace milkrun::planner
