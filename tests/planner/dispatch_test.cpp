#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

// Both retailers need 5 on the second day. One trip of 5 + 5 + 10 brings that. They hold 2 · 1, and the depot
// 30 and then 30 at 0.1.
const std::string dimacs_instance = "3\t2\t20\t2\n0 0.0 0.0 20 10 0.10\n1 3 4 5 10 0 5 1\n2 6 8 7 14 0 6 2\n";

Outcome dispatch_from(const std::string& table, const std::string& options = {}) {
    write("shops.csv", "id,x,y,demand,storage,Stock\n" + table);
    write("s.yaml", "depot: {x: 0, y: 0}\nretailers: shops.csv\n" + settings);
    return milkrun("dispatch s.yaml -q --iterations 1000 " + options);
}

TEST_CASE_FIXTURE(Workspace, "a DIMACS instance is planned, and its solution is written and checked") {
    write("a.dat", dimacs_instance);
    CHECK(milkrun("dispatch a.dat --format json -o out_a.txt").total() == near(28.0 / 2));
    const std::string solution = contents("out_a.txt");
    CHECK(solution.starts_with("Day 1\nRoute 1: 0 - 0\nRoute 2: 0 - 0\nDay 2\nRoute 1: 0 - "));
    CHECK(contains(solution, " - 2 ( 5 ) - "));
    CHECK(contains(solution, "Route 2: 0 - 0\n20\n2.00\n6.00\n28.00\n"));
    CHECK(milkrun("check a.dat out_a.txt --format json").total() == near(14));

    write("out_a.txt", replaced(solution, "28.00", "27.00"));
    CHECK(contains(milkrun("check a.dat out_a.txt").out, "gives the total as 27.00, but it is 28.00"));
    write("out_a.txt", replaced(solution, "2 ( 5 )", "2 ( 4 )"));
    CHECK(milkrun("check a.dat out_a.txt").status == 1);
    write("out_a.txt", replaced(solution, "2 ( 5 )", "2 ( 5.5 )"));
    milkrun("check a.dat out_a.txt").says(2, {"out_a.txt:5", "no whole quantity"});
}

TEST_CASE_FIXTURE(Workspace, "a faulty DIMACS instance is refused at its line") {
    const auto refuses = [](const char* from, const char* to, const Words& words) {
        write("a.dat", replaced(dimacs_instance, from, to));
        milkrun("dispatch a.dat").says(2, words);
    };
    refuses("0 5 1\n", "5 1\n", {"a.dat:3", "has 7 values"});
    refuses("0 6 2", "0 -6 2", {"a.dat:4", "negative"});
    refuses("3\t2", "4\t2", {"says 4 nodes, but 3 follow"});
}

TEST_CASE_FIXTURE(Workspace, "missing readings are named, and odd ones warned of") {
    const std::string table = "A,3,4,4,,\nB,4,3,1,5,9\nC,1,1,2,,-1\nD,2,2,1,,\nE,2,1,0,,\n";
    dispatch_from(table).says(2, {"no stock reading for 2 retailers: A, D."});
    dispatch_from(table, "--set retailers.defaults.stock=3")
        .says(0, {R"(above the storage at "B" (9 of 5))", R"(below zero at "C" (-1))"});
}

TEST_CASE_FIXTURE(Workspace, "a column Stock that holds something else stops only a dispatch") {
    dispatch_from("A,3,4,4,,yes\n").says(2, {"shops.csv:2", "stock \"yes\""});
    CHECK(milkrun("plan s.yaml").status == 0);
    CHECK(milkrun("schedule s.yaml --iterations 100").status == 0);
}

TEST_CASE_FIXTURE(Workspace, "a shortage exits 1, with the plan written") {
    // One truckload of 100 a day falls 20 short each day.
    const Outcome outcome = dispatch_from(
        "A,3,4,120,,0\n", "--set policy.split_deliveries=false --set dispatch.days=2 -o d.json");
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.out, "1 retailer runs short."));
    const nlohmann::json shortages = nlohmann::json::parse(contents("d.json"))["shortages"];
    REQUIRE(shortages.size() == 2);
    CHECK(shortages[1]["retailer"] == "A");
    CHECK(shortages[1]["day"] == 1);
    CHECK(shortages[1]["quantity"].get<double>() == near(40));
}

TEST_CASE_FIXTURE(Workspace,
                  "the example's dispatch follows a stored schedule, and its files check at the same cost") {
    const std::string scenario = example("fuel-stations.yaml") + " -q --iterations 2000 --format json";
    REQUIRE(milkrun("schedule " + scenario + " -o week.json -o week.csv").status == 0);
    const Outcome found =
        milkrun("dispatch " + scenario + " --follow week.json -o d.json -o d.csv -o d.xlsx");
    CHECK(found.err.empty());
    CHECK(found.json()["repeats"] == false);
    CHECK(found.json()["follows"]["first_day"] == 8);
    CHECK(milkrun("dispatch " + scenario + " --follow week.csv").total() == near(found.total()));
    for (const char* file : {" d.json", " d.csv", " d.xlsx"})
        CHECK(milkrun("check " + scenario + file).total() == near(found.total()));

    milkrun("dispatch " + scenario + " --follow d.json").says(2, {"is a dispatch"});
    milkrun("schedule " + scenario + " --start d.csv").says(2, {"is a dispatch"});
    milkrun("check " + scenario + " d.json --set dispatch.start=2027-01-14")
        .says(2, {"dispatch.start to 2027-01-13"});
}

}  // namespace
}  // namespace milkrun::planner
