#include <nlohmann/json.hpp>

#include "milkrun/planner/output/figures.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

/// There is one schedule: load on Monday at 7:00, leave at 7:30, drop 10 at 8:00, and be back at 8:45. Each
/// working day then has 60 / 5 = 12 of driving, a mean stock of 10 / 2 = 5, and 10 for the truck: 27 in all.
const std::string mondays_only = R"(depot: {x: 0, y: 0, opens: 7}
retailers:
  - {id: A, name: Dock Road, x: 30, y: 0, demand: 2, days: [mon], opens: 8, closes: 8}
costs: {holding: 1}
fleet: {name: van, capacity: 100, per_truck: 10, speed: 60, load_time: 0.5, stop_time: 0.25, shift: 8}
policy: {max_frequency: 1, max_interval: 5, intervals: whole}
calendar: {start: 2027-01-04}
schedule: {weeks: 1}
)";

/// Each shop fills the van once a week, on Monday, and a trip takes 1.75 hours. So one van makes both trips,
/// at 2 x 17 + 10 = 44 a day.
const std::string two_full_loads = R"(depot: {x: 0, y: 0, opens: 7}
retailers:
  - {id: A, x: 30, y: 0, demand: 2, days: [mon], closes: 8}
  - {id: B, x: -30, y: 0, demand: 2, days: [mon]}
costs: {holding: 1}
fleet: {name: van, capacity: 10, per_truck: 10, speed: 60, load_time: 0.5, stop_time: 0.25, shift: 8}
policy: {max_frequency: 1, split_deliveries: false}
schedule: {weeks: 2}
)";

const std::string csv_header =
    "day,date,week,weekday,truck,vehicle,trip,start,stop,retailer,name,time,quantity\n";

Outcome schedule(const std::string& scenario, const std::string& options = {}) {
    write("s.yaml", scenario);
    return milkrun("schedule s.yaml --format json --quiet --iterations 2000 " + options);
}

nlohmann::json compare(const std::string& scenario, const std::string& options) {
    write("s.yaml", scenario);
    return milkrun("compare s.yaml --schedule -q --format json --iterations 2000 " + options).json()["cases"];
}

double schedule_total(const nlohmann::json& entry) {
    return entry["schedule"]["cost"]["total"];
}

TEST_CASE_FIXTURE(Workspace, "a schedule's JSON, by hand") {
    const nlohmann::json result = schedule(mondays_only).json();
    CHECK(result["format"] == "milkrun-schedule");
    CHECK(result["repeats"] == true);
    CHECK(result["days"] == 5);
    CHECK(
        result["cost"].dump() ==
        R"({"depots":0,"distance":12,"holding":5,"route_charges":0,"stop_charges":0,"total":27,"trucks":10})");
    CHECK(result["baselines"]["fixed_routes"]["cost"]["total"].get<double>() == near(17));
    CHECK(result["trips"] == nlohmann::json::parse(R"([{
        "day": 0, "date": "2027-01-04", "week": 1, "weekday": "Mon", "truck": "van 1", "vehicle": "van", "trip": 1,
        "depot": "depot", "start": 7, "departure": 7.5, "end": 8.75, "length": 60, "load": 10, "cost": 60,
        "stops": [{"retailer": "A", "name": "Dock Road", "quantity": 10, "arrival": 8, "time": 8, "departure": 8.25}]}])"));
    CHECK(result["trucks"][0]["hours"].dump() == "[1.75,0,0,0,0]");
    CHECK(result["stocks"].dump() ==
          R"([{"days":[0],"drops":[10],"opening_stock":0,"peak_stock":10,"retailer":"A","safety_stock":0}])");
    CHECK(result["shortages"].dump() == "[]");
}

TEST_CASE_FIXTURE(Workspace, "a schedule's text sets its cost beside the fixed routes") {
    write("s.yaml", mondays_only);
    const std::string text = milkrun("schedule s.yaml --iterations 200 --full").out;
    for (const char* part :
         {"Driving and stock     17.00         17.00           0\n", "1 truck for 1 retailer",
          "van 1  Mon 2027-01-04  07:00-08:45", "08:00 A (10)", "Dock Road  Mon "})
        CHECK_MESSAGE(contains(text, part), text);
}

TEST_CASE_FIXTURE(Workspace, "the table has a row for each stop, and numbers reloads and weeks") {
    schedule(mondays_only, "-o s.csv").says(0, {});
    CHECK(contents("s.csv") == csv_header + "0,2027-01-04,1,Mon,van 1,van,1,07:00,1,A,Dock Road,08:00,10\n");
    CHECK(schedule(two_full_loads, "-o s.csv").total() == near(44));
    CHECK(contents("s.csv") ==
          csv_header +
              "0,,1,Mon,van 1,van,1,07:00,1,A,,08:00,10\n0,,1,Mon,van 1,van,2,08:45,1,B,,09:45,10\n"
              "5,,2,Mon,van 1,van,1,07:00,1,A,,08:00,10\n5,,2,Mon,van 1,van,2,08:45,1,B,,09:45,10\n");
}

TEST_CASE_FIXTURE(Workspace,
                  "a schedule reads back from every format, with ids that look like markup or formulas") {
    std::string scenario =
        "name: <i>&\ndepot: {lat: 52, lon: 5, opens: 6}\ncosts: {holding: 1}\n"
        "fleet: {capacity: 12, speed: 47, stop_time: 0.13, load_time: 0.41, shift: 9, per_truck: 50}\n"
        "policy: {max_frequency: 1}\nretailers:\n";
    int place = 0;
    for (const std::string id :
         {"</script><b>", "=1+1", "'=quoted", "007", "a,\"b\"\nc", "{{name}}", "Zoë"}) {
        ++place;
        scenario += "  - {lat: 52.1, lon: 5." + std::to_string(place) +
                    ", demand: 1.1, id: " + nlohmann::json(id).dump() + "}\n";
    }
    const double cost = schedule(scenario, "-o s.json -o s.csv -o s.xlsx -o s.html -o s.geojson").total();
    for (const std::string file : {"s.json", "s.csv", "s.xlsx"}) {
        INFO(file);
        CHECK(milkrun("check s.yaml --format json " + file).total() == near(cost));
        const nlohmann::json again = schedule(scenario, "--start " + file).json();
        CHECK(again["start"]["cost"].get<double>() == near(cost));
        CHECK(again["start"]["mended"] == false);
    }
    CHECK(contains(contents("s.csv"), ",'=1+1,"));
    CHECK_FALSE(contains(contents("s.html"), "</script><b>"));
    const nlohmann::json features = nlohmann::json::parse(contents("s.geojson"))["features"];
    const nlohmann::json written = nlohmann::json::parse(contents("s.json"));
    CHECK(features.size() == written["trips"].size() + 1 + 7);
    CHECK(features.front()["geometry"]["type"] == "LineString");
    CHECK(features.front()["properties"]["truck"] == written["trips"][0]["truck"]);
    CHECK(features.back()["properties"]["days"] == written["stocks"][6]["days"]);
}

TEST_CASE_FIXTURE(Workspace, "check names what an edited table breaks, and still writes its files") {
    write("s.yaml", mondays_only);
    write("tuesday.csv", csv_header + "1,2027-01-05,1,Tue,van 1,van,1,07:00,1,A,Dock Road,08:00,10\n");
    const Outcome outcome = milkrun("check s.yaml tuesday.csv -o c.json -o c.html -o c.xlsx");
    CHECK(outcome.status == 1);
    CHECK_MESSAGE(contains(outcome.out, "The schedule breaks 1 rule:\n  [days]"), outcome.out);
    const nlohmann::json violation = nlohmann::json::parse(contents("c.json"))["violations"][0];
    CHECK(violation["day"] == 1);
    CHECK(violation["retailer"] == "A");
    CHECK(contains(contents("c.html"), "This schedule breaks rules"));
    milkrun("check s.yaml tuesday.csv -o c.sol").says(2, {"cannot write such a file"});
    milkrun("schedule s.yaml --start tuesday.csv -o tuesday.csv").says(2, {"is an input"});
    milkrun("schedule s.yaml -o s.geojson").says(2, {"lat and lon"});
}

TEST_CASE_FIXTURE(Workspace, "a start is reported with the saving, and whose days changed") {
    // Monday and Thursday: 2 x 60 / 5 = 24 of driving, (3 x 3 + 2 x 2) / 5 = 2.6 of stock, and the truck.
    const std::string scenario = replaced(mondays_only, "days: [mon]", "days: [mon, thu]");
    write("twice.csv",
          csv_header + "0,,1,Mon,van 1,van,1,07:00,1,A,,08:00,6\n3,,1,Thu,van 1,van,1,07:00,1,A,,08:00,4\n");
    const nlohmann::json start = schedule(scenario, "--start twice.csv").json()["start"];
    CHECK(start["cost"].get<double>() == near(36.6));
    CHECK(start["saving"].get<double>() == near(1 - 27 / 36.6));
    CHECK(start["days_changed"].dump() == R"(["A"])");
    const std::string text = milkrun("schedule s.yaml --iterations 200 --start twice.csv").out;
    CHECK(contains(text, "26.2% less than the start (36.60 per day)"));
    CHECK(contains(text, "The days of 1 retailer changed: A."));

    milkrun("plan s.yaml -o plan.json").says(0, {});
    CHECK(schedule(scenario, "--start plan.json").json()["start"]["mended"] == true);
}

TEST_CASE_FIXTURE(Workspace, "only schedules are stopped by a week's rule that cannot be read") {
    write("shops.csv", "id,x,y,demand,days\nA,9,0,4,whenever\n");
    write("s.yaml", "depot: {x: 0, y: 0}\nretailers: shops.csv\n" + settings);
    write("s.csv", csv_header + "0,,1,Mon,vehicle 1,vehicle,1,00:00,1,A,,00:00,40\n");
    milkrun("plan s.yaml").says(0, {});
    for (const char* line :
         {"schedule s.yaml", "check s.yaml s.csv", "compare s.yaml --schedule --vary fleet.trucks=1"})
        milkrun(line).says(2, {"shops.csv:2", "whenever"});
}

TEST_CASE_FIXTURE(Workspace, "a report lists the rules that it obeys") {
    const std::string rules = " --set policy.safety_cover=0.5 --set calendar.sales.sat=1";
    schedule(mondays_only, "-o s.html" + rules).says(0, {});
    milkrun("plan s.yaml -o p.html" + rules).says(0, {});
    for (const char* both : {"0.5 days of demand", "Sat 1 times demand"}) {
        CHECK(contains(contents("s.html"), both));
        CHECK(contains(contents("p.html"), both));
    }
    for (const char* of_week : {"07:00-24:00", "Own delivery days", "0.5 h to load"}) {
        CHECK(contains(contents("s.html"), of_week));
        CHECK_FALSE(contains(contents("p.html"), of_week));
    }
}

TEST_CASE_FIXTURE(Workspace, "schedules are compared, by hand") {
    const nlohmann::json cases =
        compare(two_full_loads +
                    "what_if:\n  cases:\n    - {name: no reloads, set: {fleet.max_trips: 1}}\n"
                    "    - {name: one van, set: {fleet.max_trips: 1, fleet.trucks: 1}}\n"
                    "    - {name: B on Friday, set: {retailers.B.days: [fri]}}\n",
                "-o c.csv -o c.xlsx -o c.html");
    REQUIRE(cases.size() == 4);
    CHECK(schedule_total(cases[0]) == near(44));
    CHECK_FALSE(cases[0].contains("plan"));
    CHECK(schedule_total(cases[1]) == near(54));
    CHECK(cases[1]["change"]["trucks"] == 1);
    CHECK(cases[1]["change"]["cost"]["trucks"].get<double>() == near(10));
    CHECK(cases[1]["change"]["days_changed"].empty());
    CHECK(cases[1]["cost_keeping_routes"].is_null());
    CHECK(cases[2]["schedule"].is_null());
    CHECK(contains(cases[2]["reason"].get<std::string>(), "trucks"));
    CHECK(cases[3]["change"]["days_changed"].dump() == R"(["B"])");
    CHECK(contains(contents("c.csv"), "\nno reloads,planned,1,,,54,10,0,24,0,20,270,20,"));
    const std::string text = milkrun("compare s.yaml --schedule --iterations 200").out;
    CHECK(contains(text, "No schedule for one van"));
    CHECK_FALSE(contains(text, "per week"));
}

TEST_CASE_FIXTURE(Workspace, "cases with other working days show the cost per week") {
    // With Saturdays the drop is 12: 60 of driving, 6 x 6 of stock and 6 x 10 for the truck, against 5 x 27.
    const nlohmann::json cases = compare(replaced(mondays_only, "max_interval: 5", "max_interval: 6") +
                                             "what_if:\n  cases: [{name: Saturdays, set: {calendar.workdays: "
                                             "[mon, tue, wed, thu, fri, sat]}}]\n",
                                         "");
    CHECK(cases[1]["working_days"] == 6);
    CHECK(cases[1]["cost_per_week"].get<double>() == near(156));
    CHECK(cases[1]["change"]["cost"]["total"].get<double>() == near(-1));
    CHECK(cases[1]["change"]["cost_per_week"].get<double>() == near(21));
    CHECK(cases[1]["change"]["days_changed"].empty());
    const std::string text = milkrun("compare s.yaml --schedule --iterations 200").out;
    for (const char* part :
         {"differ in their number of working days", "Their sales differ too", "156.00  +21.00  +15.6%"})
        CHECK_MESSAGE(contains(text, part), text);
}

TEST_CASE_FIXTURE(Workspace, "search noise never looks like an effect on a schedule") {
    const std::string command =
        "compare " + example("depot-rules.yaml") + " --schedule -q --format json --iterations 300 --vary ";
    const nlohmann::json dearer =
        milkrun(command + "costs.holding=+0.1%,+0.2%,+0.3%,+0.4%,+0.5%").json()["cases"];
    for (std::size_t index = 1; index < dearer.size(); ++index)
        CHECK(schedule_total(dearer[index]) > schedule_total(dearer[index - 1]));
    const std::string sweep = command + "fleet.capacity=+0.1%,+0.2%,+0.3%,+0.4%,+0.5% --threads ";
    const Outcome looser = milkrun(sweep + '1');
    const nlohmann::json cases = looser.json()["cases"];
    for (std::size_t index = 1; index < cases.size(); ++index)
        CHECK(schedule_total(cases[index]) <= schedule_total(cases[index - 1]) * (1 + 1e-12));
    CHECK(bool(looser.out == milkrun(sweep + '3').out));
}

TEST_CASE("times are rounded to the minute") {
    CHECK(clock_time(7.25) == "07:15");
    CHECK(clock_time(9.9999) == "10:00");
    CHECK(clock_time(24) == "24:00");
}

}  // namespace
}  // namespace milkrun::planner
