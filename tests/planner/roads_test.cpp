#include "planner/mock_osrm.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

using Answer = MockOsrm::Answer;

const std::string on_roads =
    "depot: {lat: 52, lon: 5}\nretailers: t.csv\ndistance: {matrix: roads.csv, times: times.csv}\n" +
    settings;

/// The depot and six stores, each a tenth of a degree east of the last.
Outcome ask_for_roads(const MockOsrm& server, const std::string& options = {},
                      const std::string& last = "5.6") {
    write("t.csv",
          "id,lat,lon,demand\n=A,52,5.1,1\n\"B, b\",52,5.2,1\n007,52,5.3,1\nD,52,5.4,1\nE,52,5.5,1\nF,52," +
              last + ",1\n");
    write("s.yaml", on_roads);
    return milkrun("roads s.yaml -o roads.csv -o times.csv --osrm " + server.url() + ' ' + options);
}

void check_fetched_roads() {
    const LoadedScenario loaded = load(on_roads);
    CHECK(loaded.notes.empty());
    for (int from = 0; from < 7; ++from) {
        for (int to = 0; to < 7; ++to) {
            const double way = 10 * std::abs(to - from) + (to < from ? 1 : 0);
            CHECK(loaded.scenario.distances(from, to) == near(way));
            CHECK((*loaded.scenario.times)(from, to) == near(way / 50));
        }
    }
    CHECK(!std::filesystem::exists("roads.csv.partial"));
}

TEST_CASE_FIXTURE(Workspace, "roads are fetched in blocks that the server takes, and read back") {
    const MockOsrm roomy(100);
    ask_for_roads(roomy).says(0, {"Wrote times.csv"});
    CHECK(roomy.requests() == 1);
    check_fetched_roads();
    const MockOsrm small(6);
    ask_for_roads(small, "--table-size 6").says(0, {"roads: 100%"});
    CHECK(small.requests() == 9);
    check_fetched_roads();
    ask_for_roads(small).says(0, {"table limit is below 7"});
    check_fetched_roads();
    ask_for_roads(roomy, "", "95").says(0, {"no road for 6 ways", "\"F\" (5.0 km)"});
}

TEST_CASE_FIXTURE(Workspace, "roads are fetched from and to every depot") {
    const std::string scenario =
        "depots: [{id: West, lat: 52, lon: 5}, {id: East, lat: 52, lon: 5.5}]\n"
        "retailers: [{id: A, lat: 52, lon: 5.1, demand: 1}, {id: B, lat: 52, lon: 5.3, demand: 1}]\n"
        "distance: {matrix: roads.csv}\n" +
        settings;
    write("s.yaml", scenario);
    const MockOsrm server(100);
    milkrun("roads s.yaml -o roads.csv --osrm " + server.url()).says(0, {"Wrote roads.csv"});
    const inventory::Scenario read = load(scenario).scenario;
    CHECK(read.distances(read.depot_node(0), inventory::node_of(1)) == near(30));
    CHECK(read.distances(read.depot_node(1), inventory::node_of(0)) == near(41));
    CHECK(read.distances(inventory::node_of(1), read.depot_node(1)) == near(20));
}

TEST_CASE_FIXTURE(Workspace, "a passing fault is tried again, and a broken run goes on where it stopped") {
    const MockOsrm server(6, [](int request) -> std::optional<Answer> {
        if (request == 1) return Answer{503, "busy"};
        if (request == 3) return Answer{0, ""};
        if (request == 6)
            return Answer{400, R"({"code": "NoSegment", "message": "Could not find a matching segment"})"};
        return std::nullopt;
    });
    ask_for_roads(server, "--table-size 6")
        .says(2, {"HTTP 503, \"busy\". Trying again", "NoSegment: Could not find a matching segment",
                  "goes on from there"});
    CHECK(!std::filesystem::exists("roads.csv"));
    write("roads.csv.partial", contents("roads.csv.partial") + "\n{\"block\": [3, 3, ");
    ask_for_roads(server, "--table-size 6").says(0, {"Going on from an earlier run"});
    CHECK(server.requests() == 9 + 3);
    check_fetched_roads();
}

TEST_CASE_FIXTURE(Workspace, "roads refuses bad usage before it asks, and an answer that is not OSRM's") {
    const MockOsrm server(100, [](int /*request*/) { return Answer{200, "<html>Welcome</html>"}; });
    ask_for_roads(server, "--table-size 1").says(2, {"--table-size"});
    ask_for_roads(server, "--profile a/b").says(2, {"--profile"});
    milkrun("roads s.yaml -o roads.csv").says(2, {"--osrm"});
    milkrun("roads s.yaml -o t.csv --osrm " + server.url()).says(2, {"is an input"});
    write("s.yaml", one_shop);
    milkrun("roads s.yaml -o roads.csv --osrm " + server.url()).says(2, {"lat and lon"});
    CHECK(server.requests() == 0);
    ask_for_roads(server).says(2, {"Welcome"});
}

}  // namespace
}  // namespace milkrun::planner
