#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

const std::string west_and_east =
    "depots:\n  - {id: West, x: 0, y: 0}\n  - {id: East, x: 100, y: 0, fixed: 5}\n";
/// From its own depot, each shop costs sqrt(2 x 18 x 4) = 12, and from the other sqrt(2 x 182 x 4).
const std::string two_shops =
    west_and_east + "retailers:\n  - {id: A, x: 9, y: 0, demand: 4}\n  - {id: B, x: 91, y: 0, demand: 4}\n" +
    settings;
const double from_afar = std::sqrt(2 * 182 * 4);

TEST_CASE_FIXTURE(Workspace, "routes name their depots, and each file checks at the same cost") {
    const nlohmann::json result = plan(two_shops, "-o p.json -o p.csv -o p.xlsx").json();
    CHECK(result["cost"]["total"].get<double>() == near(29));
    CHECK(result["cost"]["depots"] == 5);
    CHECK(result["routes"][1]["depot"] == "East");
    CHECK(result["retailers"][1]["cost_to_serve"].get<double>() == near(17));
    CHECK(result["retailers"][1]["saving_if_dropped"].get<double>() == near(12));
    CHECK(plan(two_shops, "--method mcrp").total() == near(29));
    for (const std::string file : {"p.json", "p.csv", "p.xlsx"})
        CHECK(milkrun("check s.yaml --format json " + file).total() == near(29));

    write("own.csv", "route,retailer,depot\n1,A,East\n2,B,\n");
    CHECK(milkrun("check s.yaml own.csv --format json").total() == near(from_afar + 17));
    const Outcome tied = milkrun("check s.yaml own.csv --format json --set retailers.A.depot=West");
    CHECK(tied.status == 1);
    CHECK(tied.json()["violations"][0]["rule"] == "depot");
    CHECK(
        milkrun("check s.yaml p.json --format json --set depots.East=null").json()["violations"][0]["rule"] ==
        "unknown_depot");
}

TEST_CASE_FIXTURE(Workspace, "a schedule's table keeps each truck's depot") {
    write("s.yaml", two_shops);
    const std::string tied = " --format json --set retailers.A.depot=East";
    const double total = milkrun("schedule s.yaml --iterations 2000 -o w.csv -o w.json" + tied).total();
    CHECK(milkrun("check s.yaml w.csv --format json").total() == near(total));
    CHECK(milkrun("check s.yaml w.json --format json").total() == near(total));
}

TEST_CASE_FIXTURE(Workspace, "a what-if closes, moves or adds a depot") {
    CHECK(plan(two_shops, "--set depots.East=null").total() == near(12 + from_afar));
    CHECK(plan(two_shops, "--set depots.East.x=93.25").total() == near(12 + 6 + 5));
    CHECK(plan(one_shop, "--set depots.Near={x:~6.75,~y:~0,~fixed:~1}").total() == near(6 + 1));
    const std::string own_fleets =
        replaced(two_shops, "{capacity: 100}",
                 "[{name: w, capacity: 100, depot: West}, {name: e, capacity: 100, depot: East}]");
    CHECK(plan(own_fleets, "--set depots.West=null").total() == near(from_afar + 17));

    write("s.yaml", two_shops + "what_if: {cases: [{name: shut, set: {depots.East: null}}]}\n");
    const nlohmann::json shut = milkrun("compare s.yaml --format json").json()["cases"][1];
    CHECK(shut["change"]["depots_changed"] ==
          nlohmann::json::parse(R"([{"retailer": "B", "from": "East", "to": "West"}])"));
    CHECK(shut["change"]["cost"]["depots"] == -5);
    CHECK(shut["plan"]["depots"][0]["volume"] == 8);
    CHECK(contains(milkrun("compare s.yaml").out, "from East to West, 1 retailer: B."));
}

TEST_CASE_FIXTURE(Workspace, "a free depot never raises a comparison's total") {
    const std::string command = "compare " + example("weekly-bakery.yaml") +
                                " --vary depots.New={lat:~52.5,~lon:~-1.4},{lat:~53.5,~lon:~-1.4}"
                                " --iterations 3000 --format json";
    for (const std::string kind : {"", " --schedule"}) {
        const nlohmann::json cases = milkrun(command + kind).json()["cases"];
        REQUIRE(cases.size() == 3);
        for (const nlohmann::json& entry : cases)
            CHECK(entry["change"]["cost"]["total"].get<double>() <= 1e-9);
    }
}

TEST_CASE_FIXTURE(Workspace, "a matrix has the depots first, and a column ties retailers") {
    write("shops.csv", "id,demand,Depot\nA,4,\nB,4,West\n");
    write(
        "roads.json",
        R"({"distances": [[0, 1e5, 9e3, 91e3], [1e5, 0, 91e3, 9e3], [9e3, 91e3, 0, 2e5], [91e3, 9e3, 2e5, 0]]})");
    const std::string scenario =
        "depots: [{id: West}, {id: East}]\nretailers: shops.csv\ndistance: {matrix: roads.json}\n" + settings;
    CHECK(plan(scenario).total() == near(12 + from_afar));
    CHECK(plan(scenario, "--set retailers.depot=null").total() == near(24));

    write("shops.csv",
          "id,x,y,demand,Depot\nA,9,0,4,Leeds\n");  // With one depot, the column is the user's own.
    CHECK(plan("depot: {x: 0, y: 0}\nretailers: shops.csv\n" + settings).total() == near(12));
}

TEST_CASE_FIXTURE(Workspace, "faults of depots are named") {
    plan(two_shops + "depot: {x: 0, y: 0}\n").says(2, {"s.yaml:", "beside depot"});
    plan(replaced(two_shops, "id: East", "id: West")).says(2, {"s.yaml:3", "\"West\" is repeated"});
    plan(replaced(two_shops, "id: B,", "id: B, depot: Est,")).says(2, {"s.yaml:6", "\"Est\"", "\"East\""});
    plan(two_shops, "--set fleet.depot=North").says(2, {"\"North\"", "\"West\""});
    plan(two_shops, "--set depots.North=null").says(2, {"no depot \"North\""});
    plan(two_shops, "--set depots.North.fixed=1").says(2, {"depot \"North\" has no position"});
    plan(two_shops, "--set depots.East.stock=1").says(2, {"the one depot"});
    const std::string stranded = "--set fleet.depot=West --set retailers.B.depot=East";
    plan(two_shops, stranded).says(1, {"\"B\"", "only from depot \"East\""});
    milkrun("schedule s.yaml " + stranded).says(1, {"\"B\"", "only from depot \"East\""});
    plan(two_shops, "--set retailers.B.depot=West --set fleet.speed=10 --set fleet.shift=8")
        .says(1, {"\"B\"", "18.2 hours"});
}

}  // namespace
}  // namespace milkrun::planner
