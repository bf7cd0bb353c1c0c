#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

/// Plain vehicle routing for A and B, so that the cost is the length.
Outcome plan_roads(const std::string& file, const std::string& bytes, const std::string& options = {}) {
    write(file, bytes);
    return plan(
        "retailers: [{id: A, demand: 1}, {id: B, demand: 1}]\ndistance: {matrix: " + file +
            "}\ncosts: {holding: 0}\nfleet: {capacity: 2}\npolicy: {max_frequency: 1, intervals: [1]}\n",
        options);
}

Outcome plan_instance(const std::string& text) {
    write("i.vrp", text);
    return milkrun("plan i.vrp --format json -o i.sol");
}

TEST_CASE_FIXTURE(Workspace, "a labelled matrix is read from row to column, in any order") {
    const std::string matrix = ",depot,A,B\ndepot,0,10,1.5\nA,3,0,20\nB,30,2,0\n";
    CHECK(plan_roads("m.csv", matrix).total() == near(6.5));
    CHECK(plan_roads("m.csv", matrix).json()["routes"][0]["stops"][0]["retailer"] == "B");
    CHECK(plan_roads("m.csv",
                     "Roads\nfrom/to;B;other;A;depot\nA;;1;-;3\nother;1;0;1;1\nB;0;1;2;\ndepot;1,5;1;;0\n")
              .total() == near(6.5));
    CHECK(plan_roads("m.csv", replaced(matrix, "depot", "Depot")).total() == near(6.5));
    plan_roads("m.csv", replaced(matrix, "B", "C")).says(2, {"no column for \"B\"", "no row for \"B\""});
    plan_roads("m.csv", replaced(matrix, "depot", "hub")).says(2, {"depot.id"});
    plan_roads("m.csv", replaced(matrix, ",0,20", ",0")).says(2, {"m.csv:3", "square"});
    plan_roads("m.csv", replaced(matrix, "20", "-20")).says(2, {"m.csv:3", "negative"});
    plan_roads("m.csv", replaced(replaced(matrix, "20", ""), "1.5", "")).says(1, {"\"B\" cannot be reached"});
    plan_roads("m.csv", replaced(matrix, "30", "999999")).says(0, {"placeholder"});
}

TEST_CASE_FIXTURE(Workspace, "an OSRM reply is in metres, and may hold nulls and small negatives") {
    const std::string reply =
        R"({"code": "Ok", "distances": [[0, 1609.344, null], [9000, 0, -0.1], [3218.688, 9000, 0]]})";
    CHECK(plan_roads("m.json", reply).total() == near(4.828032));
    CHECK(plan_roads("m.json", reply, "--set units.distance=mi").total() == near(3));
    plan_roads("m.json", replaced(reply, "distances", "durations")).says(2, {"annotations=distance"});
    plan_roads("m.json", R"({"distances": [[0, 1], [1, 0]]})").says(2, {"has 2 entries", "make 3"});
    plan_roads("m.json", reply.substr(0, 40)).says(2, {"not valid JSON"});
}

TEST_CASE_FIXTURE(Workspace, "a degree of the equator is 111.195 km") {
    const std::string scenario =
        "depot: {lat: 0, lon: 10}\nretailers: [{lat: 0, lon: 11, demand: 1}]\n" + settings;
    CHECK(plan(scenario).json()["routes"][0]["length"].get<double>() == near(2 * 111.19508, 1e-7));
    CHECK(plan(scenario, "--set units.distance=m --set distance.scale=2")
              .json()["routes"][0]["length"]
              .get<double>() == near(4 * 111195.08, 1e-7));
}

TEST_CASE_FIXTURE(Workspace, "VRPLIB is read by keyword, with that format's rounding") {
    const std::string head = "NAME: t\r\nDIMENSION : 3\r\nCAPACITY : 5\r\n";
    const std::string demands = "DEMAND_SECTION\n3 4\n1 0\n2 4\n";
    const std::string places = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 0 2.6\n";
    CHECK(plan_instance(head + places + demands + "DEPOT_SECTION\n1\n-1\nEOF\n").total() == 2 + 6);
    CHECK(contents("i.sol") == "Route #1: 1\nRoute #2: 2\nCost 8\n");
    CHECK(milkrun("check i.vrp i.sol --format json").total() == 8);
    CHECK(plan_instance(demands + places + head).total() == 8);
    CHECK(plan("retailers: i.vrp\ncosts: {holding: 0}\nfleet: {capacity: 4}\npolicy: {max_frequency: 1, "
               "intervals: [1]}\n")
              .total() == near(2 * std::sqrt(2) + 5.2));

    const std::string listed = head + demands + "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : ";
    for (const char* form :
         {"FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 2 5 2 0\n9 5 9 0", "LOWER_ROW\nEDGE_WEIGHT_SECTION\n2\n5 9",
          "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 2 5 0 9 0"}) {
        CHECK(plan_instance(listed + form).total() == 14);
    }
    CHECK(plan_instance(replaced(replaced(listed, "1 0\n", "1 4\n"), "3 4", "3 0") +
                        "LOWER_ROW\nEDGE_WEIGHT_SECTION\n2 5 9\nDEPOT_SECTION\n3\n")
              .total() == 28);
    plan_instance(listed + "LOWER_ROW\nEDGE_WEIGHT_SECTION\n2 5").says(2, {"has 2 numbers", "needs 3"});
    plan_instance(replaced(head, ": 3", ": 4") + places + demands)
        .says(2, {"lists 3 nodes, but DIMENSION is 4"});
    plan_instance(head + places + demands + "TIME_WINDOW_SECTION\n").says(2, {"not supported"});
}

}  // namespace
}  // namespace milkrun::planner
