#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

TEST_CASE_FIXTURE(Workspace, "init prints a scenario that plans, with a table's columns mapped") {
    CHECK(plan(milkrun("init").out).json()["activity"]["retailers"] == 3);
    write("my stores.csv",
          "Site Name;GPS Latitude;Lng;Mean demand: pallets\nNorth;52,1;5,2;4,5\nSouth;51,9;5,1;2\n");
    std::filesystem::create_directory("work");
    milkrun("init my~stores.csv -o work/s.yaml").says(0, {});
    CHECK(contains(contents("work/s.yaml"), "id: Site Name"));
    CHECK(milkrun("plan work/s.yaml --format json").json()["activity"]["demand"].get<double>() == near(6.5));
    milkrun("init my~stores.csv -o work/s.yaml").says(2, {"exists"});
    write("t.csv", "id,lat,lon,Zahl\nA,52,5,1\n");
    milkrun("init t.csv").says(0, {"could not guess the column for demand", "\"Zahl\""});
}

TEST_CASE_FIXTURE(Workspace, "init ties lines, tanks, readings and a store list together, in any order") {
    write("lines.csv",
          "INVOICE_NO,SHIP_DT,CUSTOMER_CODE,NET_VALUE,TOTAL_WEIGHT_KG\n1,01/02/2027,K1,9,10\n2,01/03/"
          "2027,K1,9,30\n"
          "3,01/05/2027,K2,9,8\n4,01/05/2027,K2,,\n");
    write("tanks.csv", "Tank,Tank Number,Where,Tank Capacity\nT1,1,K1,50\nT2,2,K1,40\nT3,1,K2,30\n");
    write("dips.csv",
          "Customer,Date,Level\nK1,2027-01-04,1\nK2,2027-01-04,2\nK1,2027-01-05,3\nK2,2027-01-05,4\n");
    write("sites.csv",
          "id,storenum,Name,Place\n1,W,Main warehouse,\"52.0, 5.05\"\n2,K1,a,\"52.1, 5.2\"\n3,K2,b,\"51.9, "
          "5.1\"\n");
    for (const char* files :
         {"lines.csv tanks.csv dips.csv sites.csv", "sites.csv dips.csv tanks.csv lines.csv"}) {
        const Outcome drafted = milkrun(std::string("init ") + files);
        drafted.says(0, {"date_order"});
        CAPTURE(drafted.out);
        CHECK(contains(drafted.out, "quantity: TOTAL_WEIGHT_KG  # a guess"));
        const inventory::Scenario scenario = load(drafted.out).scenario;
        CHECK(scenario.depot_id == "W");
        CHECK(scenario.positions[0].x == 5.05);
        REQUIRE(scenario.retailers.size() == 2);
        CHECK(scenario.retailers[0].demand == 10);  // Over the shorter of the two periods: four days.
        CHECK(scenario.retailers[0].storage == 90);
        CHECK(scenario.retailers[1].stock == 4);
    }
}

TEST_CASE_FIXTURE(Workspace, "init knows a matrix and a table of lines alone, and refuses what is no table") {
    write("t.csv", "Shop,Cases per week\nA,7\nB,14\n");
    write("m.csv", ",A,Hub,B\nA,0,3,4\nHub,3,0,5\nB,4,5,0\n");
    const inventory::Scenario scenario = load(milkrun("init m.csv t.csv").out).scenario;
    CHECK(scenario.distances(0, 2) == 5);
    CHECK(scenario.retailers[1].demand == near(2));
    write("t.csv",
          "id,Date,Store "
          "Code,lat,lon,Cases\n1,2027-01-01,A,52,5,3\n2,2027-01-02,A,52,5,5\n3,2027-01-02,B,52.1,5,2\n");
    CHECK(load(milkrun("init t.csv").out).scenario.retailers[0].demand == 4);
    for (const char* text :
         {"Dear all,\nthe list follows, as agreed.\nThanks\n", "<html><p>1,2</p>\n<p>3,4</p>", "id\n"}) {
        write("t.txt", text);
        milkrun("init t.txt").says(2, {"t.txt: is not a table"});
    }
    milkrun("init m.csv").says(2, {"none of these files lists the retailers"});
}

}  // namespace
}  // namespace milkrun::planner
