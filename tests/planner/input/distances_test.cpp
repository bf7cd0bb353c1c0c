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

TEST_CASE_FIXTURE(Workspace, "half matrices and lists of pairs") {
    for (const char* half :
         {",depot,A,B\ndepot,0,0,0\nA,10,0,0\nB,12,5,0\n", ",depot,A,B\ndepot,0\nA,10,0\nB,12,5,0\n",
          ",B,A,depot\nB,,5,12\nA,,,10\ndepot,,,\n", "from,to,km\ndepot,A,10\nB,depot,12\nA,B,5\nA,C,1\n",
          "Time (min);DestinationID;OriginID;Distance (m)\n1;A;depot;10000\n1;B;depot;12000\n1;B;A;5000\n"}) {
        CHECK_MESSAGE(plan_roads("m.csv", half).total() == near(27), half);
    }
    const std::string list = "from,to,miles,minutes\ndepot,A,10,30\nB,depot,12,60\nA,B,5,15\n";
    CHECK(plan_roads("m.csv", list).total() == near(27 * 1.609344));
    CHECK(plan_roads("m.csv", list, "--set distance.times=m.csv").status == 0);
    CHECK(plan_roads("m.csv", list + "B,A,4,9\n", "--set units.distance=mi").total() == near(26));
    plan_roads("m.csv", list + "A,B,6,9\n").says(2, {"m.csv:5", "Keep one"});
    plan_roads("m.csv", replaced(list, "A,B,5,15\n", "")).says(0, {"no row for 1 pair"});
}

TEST_CASE_FIXTURE(Workspace, "row numbers are not looked up as ids") {
    write("t.csv", "indice,demand\n3,1\n4,1\n");
    write("m.csv",
          ",0,1,2,3,4\n0,0,1,2,30,40\n1,1,0,1,29,39\n2,2,1,0,28,38\n3,30,29,28,0,10\n4,40,39,38,10,0\n");
    const std::string scenario = "depot: {id: 0}\nretailers: t.csv\ndistance: {matrix: m.csv}\n" + settings;
    plan(scenario).says(2, {"no ids", "retailers.columns.id"});
    CHECK(
        load(replaced(scenario, "t.csv", "{file: t.csv, columns: {id: indice}}")).scenario.distances(0, 2) ==
        40);
}

TEST_CASE_FIXTURE(Workspace, "distance.unit converts, and a unit that looks wrong gets a warning") {
    write("t.csv", "id,Easting,Northing,demand\nA,443000,4478000,3\n");
    const std::string grid =
        "depot: {x: 440000, y: 4474000}\nretailers: t.csv\nunits: {distance: km}\n" + settings;
    check_remarks(load(grid), {"look like metres"});
    CHECK(load(grid + "distance: {unit: m}\n").scenario.distances(0, 1) == near(5));
    write("m.csv", ",depot,A\ndepot,0,13000\nA,13000,0\n");
    const std::string globe =
        "depot: {lat: 48.9, lon: 2.9}\nretailers: [{id: A, lat: 49, lon: 2.9, demand: 1}]\n" + settings;
    check_remarks(load(globe + "distance: {matrix: m.csv}\n"), {"1169 times", "metres"});
    const LoadedScenario converted = load(globe + "distance: {matrix: m.csv, unit: m}\n");
    CHECK(converted.scenario.distances(0, 1) == near(13));
    CHECK(converted.notes.empty());
}

TEST_CASE_FIXTURE(Workspace, "a matrix with two labels swapped does not match the positions") {
    write("t.csv", "id,x,y,demand\nA,1,0,1\nB,2,0,1\nC,3,0,1\nD,20,0,1\n");
    const std::string matrix = ",depot,A,B,C,D\ndepot,0\nA,1,0\nB,2,1,0\nC,3,2,1,0\nD,20,19,18,17,0\n";
    const std::string scenario =
        "depot: {x: 0, y: 0}\nretailers: t.csv\ndistance: {matrix: m.csv}\n" + settings;
    write("m.csv", matrix);
    CHECK(plan(scenario).err.empty());
    write("m.csv", replaced(replaced(replaced(matrix, "A", "?"), "D", "A"), "?", "D"));
    plan(scenario).says(0, {"\"D\"", "do not match their positions"});
}

TEST_CASE_FIXTURE(Workspace, "routers' replies are matched to the sites by position, in their own units") {
    const auto read = [](const std::string& reply) {
        write("m.json", reply);
        return load(
            "depot: {lat: 52, lon: 5}\nretailers: [{id: A, lat: 52.1, lon: 5, demand: 1}]\ndistance: "
            "{matrix: m.json}\n" +
            settings);
    };
    const std::string depot = R"({"location": [5, 52], "distance": 4})";
    const std::string shop = R"({"location": [5, 52.1], "distance": 4})";
    const std::string in_order = '[' + depot + ',' + shop + ']';
    const std::string reversed = '[' + shop + ',' + depot + ']';
    const std::vector<std::string> replies{
        R"({"distances": [[0, 14000], [13000, 0]], "sources": )" + reversed + R"(, "destinations": )" +
            reversed + '}',
        R"({"distances": [[13000, 0], [0, 14000]], "sources": )" + in_order + R"(, "destinations": )" +
            reversed + '}',
        R"({"distances": [[0, 13], [14, 0]], "metadata": {"query": {"units": "km"}}})",
        R"({"sources_to_targets": [[{"distance": 0}, {"distance": 13}], [{"distance": 14}, {"distance": 0}]], "units": "kilometers"})",
        R"({"sources_to_targets": {"distances": [[0, 14], [13, 0]]}, "sources": )" + reversed +
            R"(, "targets": )" + reversed + '}'};
    for (const std::string& reply : replies) {
        const routing::Distances distances = read(reply).scenario.distances;
        CHECK_MESSAGE(distances(0, 1) == near(13), reply);
        CHECK(distances(1, 0) == near(14));
    }
    const std::string table = R"({"distances": [[0, 13000], [14000, 0]], )";
    check_remarks(read(table + R"("sources": )" + replaced(in_order, ": 4", ": 6400000") + '}'),
                  {"moved sites", "6400.0 km"});
    check_remarks(read(table + R"("sources": )" + replaced(in_order, "52.1", "52.3") + '}'),
                  {"far away", "\"A\" (22.2 km)"});
    check_remarks(read(table + R"("fallback_speed_cells": [[0, 1]]})"), {"straight lines"});
    plan_roads("m.json", R"({"code": "TooBig"})").says(2, {"max-table-size", "milkrun roads"});
    plan_roads("m.json", R"({"error_code": 154, "error": "Path too long"})").says(2, {"Path too long"});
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
    write("i.sol", "Route #1: 1\nRoute #2: 2\nCost 8.03\n");
    CHECK(milkrun("check i.vrp i.sol").err.empty());
    write("i.sol", "Route #1: 1\nRoute #2: 2\nCost 8.3\n");
    milkrun("check i.vrp i.sol").says(0, {"i.sol:3", "distance.metric=euclidean"});
    plan_instance("TYPE : HFVRP\nCAPACITY_SECTION\n1 5\n" + head).says(2, {"TYPE \"HFVRP\""});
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
