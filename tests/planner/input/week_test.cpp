#include <fmt/core.h>

#include "milkrun/planner/input/cases/cases.hpp"
#include "planner/archive.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

using inventory::Retailer;
using inventory::Scenario;
using inventory::Weekdays;

constexpr Weekdays mon_wed{true, false, true, false, false, false, false};
constexpr Weekdays mon_to_sat{true, true, true, true, true, true, false};

const std::string week = R"(depot: {x: 0, y: 0, opens: 5, closes: 22:30}
retailers:
  - {id: A, x: 9, y: 0, demand: 4, days: [mon, wed], opens: 07:30, closes: 2 pm, stop_time: 15 min, visits: 2}
  - {id: B, x: 0, y: 9, demand: 6, safety_stock: 5, closes: "00:00"}
costs: {holding: 1, holding_on: closing}
fleet:
  - {name: van, capacity: 50, trucks: 4, per_truck: 100, load_time: "0:30", max_trips: 2, max_routes: 3}
  - {name: lorry, capacity: 90, per_truck: 300}
policy: {max_frequency: 1, safety_cover: 0.5}
calendar: {workdays: Mon-Sat, sales: {sat: 1.5, sun: 0.5}}
schedule: {weeks: 4, same_weekdays: false}
)";

Overrides changes(const Words& texts) {
    Overrides overrides;
    for (const std::string_view text : texts) overrides.push_back(parse_override(std::string(text), "--set"));
    return overrides;
}

struct Loaded : LoadedScenario {
    std::string warnings;
};

Loaded load(const std::string& scenario, const Words& set = {}) {
    Diagnostics diagnostics;
    LoadedScenario loaded = ScenarioFile({"s.yaml", scenario}, diagnostics).load(changes(set));
    return {std::move(loaded), joined(diagnostics.warnings(), "\n")};
}

void refused(const std::string& scenario, const Words& set, const char* words) {
    CHECK_THROWS_WITH_AS(load(scenario, set), doctest::Contains(words), InputError);
}

/// Writes a table with two retailers, and returns a scenario for it.
std::string with_columns(const char* headings, const char* first, const char* second,
                         const std::string& columns = {}) {
    write("t.csv", fmt::format("id,x,y,demand,{}\nA,900,0,4,{}\nB,0,900,6,{}\n", headings, first, second));
    return "depot: {x: 0, y: 0}\nretailers: {file: t.csv, columns: {" + columns + "}}\n" + settings;
}

TEST_CASE("every key of the week is read") {
    const Scenario scenario = load(week + "demand_scale: 2\n").scenario;
    CHECK(scenario.depot_hours.opens == 5);
    CHECK(scenario.depot_hours.closes == 22.5);
    const Retailer& a = scenario.retailers[0];
    CHECK(a.days == mon_wed);
    CHECK(a.hours.opens == 7.5);
    CHECK(a.hours.closes == 14);
    CHECK(a.stop_time == 0.25);
    CHECK(a.visits == 2);
    CHECK(scenario.safety_stock(a) == 4);  // Half a day of twice 4.
    const Retailer& b = scenario.retailers[1];
    CHECK(b.days == inventory::every_day);
    CHECK(b.hours.all_day());
    CHECK(scenario.safety_stock(b) == 5);
    CHECK(scenario.costs.holding_on == inventory::HoldingOn::closing);
    CHECK(scenario.fleet[0].trucks == 4);
    CHECK(scenario.fleet[0].per_truck == 100);
    CHECK(scenario.fleet[0].load_time == 0.5);
    CHECK(scenario.fleet[0].max_trips == 2);
    CHECK(!scenario.fleet[1].trucks);
    CHECK(scenario.calendar.value().workdays == mon_to_sat);
    CHECK(scenario.mean_sales() == near(7.0 / 6));
    CHECK(scenario.schedule.weeks == 4);
    CHECK(!scenario.schedule.same_weekdays);
}

TEST_CASE("bad keys of the week are refused with place, cause and remedy") {
    refused(replaced(week, "[mon, wed]", "T"), {}, "s.yaml:3: days \"T\" has a T or an S");
    refused(replaced(week, "[mon, wed]", "Mo, We"), {}, "Put the days in brackets");
    refused(replaced(week, "2 pm", "2"), {},
            "s.yaml:3: retailer \"A\" closes at 02:00, before it opens at 07:30");
    refused(week, {"depot.closes=4"}, "--set depot.closes=4: the depot closes at 04:00");
    refused(week, {"depot.opens=25"}, "runs from 0 to 24");
    refused(week, {"depot.closes=+5%"}, "cannot change by a percentage");
    refused(week, {"retailers.A.closes=6"}, "--set retailers.A.closes=6: retailer \"A\" closes at 06:00");
    refused(week, {"retailers.A.visits=8"}, "Give up to 7");
    refused(week, {"retailers.Z.days=mon"}, "no retailer \"Z\"");
    refused(week, {"schedule.weeks=9"}, "from 1 up to the limit of 8");
    refused(week, {"fleet.trucks=10001"}, "from 0 up to the limit of 10000");
    refused(week, {"fleet.max_trips=0"}, "from 1");
    refused(week, {"fleet.load_time=long"}, "15 min");
    refused(week, {"costs.holding_on=peak"}, "mean, closing");
    refused(week, {"calendar.sales.saturday=2"}, "Did you mean \"sat\"");
    refused(week, {"calendar.workdays=[]"}, "at least one day");
    refused(week, {"calendar={workdays: mon, sales: {mon: 0}}"}, "nothing is sold");
    CHECK(contains(load(week, {"depot.opens=5.30"}).warnings, "decimal hours, 05:18"));
}

TEST_CASE("overrides reach every key of the week") {
    const auto set = [](const Words& texts) { return load(week, texts).scenario; };
    CHECK(set({"fleet.trucks=3"}).fleet[1].trucks == 3);
    CHECK(set({"fleet.van.trucks=0"}).fleet[0].trucks == 0);
    CHECK(set({"fleet.trucks=-10%"}).fleet[0].trucks == 3);
    CHECK(set({"fleet.trucks=+50%"}).fleet[0].trucks == 6);
    CHECK(set({"fleet.per_truck=+10%"}).fleet[1].per_truck == 330);
    CHECK(set({"fleet.load_time=+50%"}).fleet[0].load_time == 0.75);
    CHECK(set({"retailers.B.days=[mon,wed]"}).retailers[1].days == mon_wed);
    CHECK(set({"retailers.days=null"}).retailers[0].days == inventory::every_day);
    CHECK(set({"retailers.A.closes=11:00"}).retailers[0].hours.closes == 11);
    CHECK(set({"retailers.A.opens=15", "retailers.A.closes=17"}).retailers[0].hours.opens == 15);
    CHECK(set({"retailers.stop_time=30 min"}).retailers[1].stop_time == 0.5);
    CHECK(set({"retailers.stop_time=+100%"}).retailers[0].stop_time == 0.5);
    CHECK(!set({"retailers.A.visits=null"}).retailers[0].visits);
    const Scenario safer = set({"retailers.safety_stock=+50%", "demand=+100%"});
    CHECK(safer.retailers[0].safety_stock == 6);  // From half a day of twice 4.
    CHECK(safer.retailers[1].safety_stock == 7.5);
    CHECK(set({"calendar.workdays=[mon,wed]"}).calendar.value().workdays == mon_wed);
    CHECK(set({"calendar.sales.fri=+20%"}).calendar.value().sales_on(4) == 1.2);
    CHECK(set({"schedule.weeks=1"}).schedule.weeks == 1);
    CHECK(set({"depot.closes=18"}).depot_hours.closes == 18);
}

TEST_CASE_FIXTURE(Workspace, "the week's rules are found as columns, and an empty cell is no rule") {
    const Loaded loaded =
        load(with_columns("Delivery days,Opens,Closes,Stop time (min),Visits per week,Safety stock",
                          "\"Mo, We\",\"7,5\",11:00,15,0.5,3", ",,00:00,,-,"));
    CHECK(loaded.week_errors.empty());
    CHECK(loaded.warnings.empty());
    const Retailer& a = loaded.scenario.retailers[0];
    CHECK(a.days == mon_wed);
    CHECK(a.hours.opens == 7.5);
    CHECK(a.hours.closes == 11);
    CHECK(a.stop_time == 0.25);
    CHECK(a.visits == 0.5);
    CHECK(a.safety_stock == 3);
    const Retailer& b = loaded.scenario.retailers[1];
    CHECK(b.days == inventory::every_day);
    CHECK(b.hours.all_day());
    CHECK((!b.stop_time && !b.visits && !b.safety_stock));
    CHECK(load(with_columns("Tage", "MW", "", "days: Tage")).scenario.retailers[0].days == mon_wed);
}

TEST_CASE_FIXTURE(Workspace, "a column that only shares its name with a rule does not stop a plan") {
    const auto deferred = [](const std::string& scenario, const char* words) {
        const Loaded loaded = load(scenario);
        const std::string errors = joined(loaded.week_errors, "\n");
        CHECK_MESSAGE(contains(errors, words), errors);
        CHECK(contains(errors, ": null}"));
        const Retailer& a = loaded.scenario.retailers[0];
        CHECK((a.days == inventory::every_day && a.hours.all_day() && !a.visits && !a.safety_stock));
        CHECK(plan(scenario, "--iterations 0").status == 0);
    };
    deferred(with_columns("Days", "Mon", "30"), "t.csv:3: days \"30\" has a number");
    deferred(with_columns("Days", "Mon", "none"), "t.csv:3");
    deferred(with_columns("Days,Days", "Mon,Mon", "Tue,Tue"), "could each be the days");
    deferred(with_columns("Opens", "2020", "2019"), "is no time of day");
    deferred(with_columns("Opens,Closes", "9,17", "22,6"), "t.csv:3: retailer \"B\" closes at 06:00");
    deferred(with_columns("Visits", "2", "1200"), "Give up to 7");
    deferred(with_columns("Visits (per month)", "2", "4"), "does not count by the week");
    deferred(with_columns("Safety stock (days)", "2", "4"), "is not a quantity");
    CHECK(contains(load(with_columns("Safety stock", "2", "high")).warnings, "is not read"));
    refused(with_columns("Days", "Mon", "30", "days: Days"), {}, "t.csv:3: days \"30\"");
    const Loaded ignored = load(with_columns("Days", "Mon", "30", "days: null"));
    CHECK((ignored.week_errors.empty() && ignored.warnings.empty()));
}

TEST_CASE_FIXTURE(Workspace, "init maps the columns that hold the week's rules, and no others") {
    with_columns("Days,Closes", "30,11:00", "60,noon");
    const std::string scenario = milkrun("init t.csv").out;
    CHECK(contains(scenario, "closes: Closes"));
    CHECK(!contains(scenario, "days: Days"));
}

TEST_CASE_FIXTURE(Workspace, "bare numbers are hours, with a warning where they look like something else") {
    const Loaded fractions = load(with_columns("closes", "0.33", "0.5"));
    CHECK(fractions.scenario.retailers[0].hours.closes == 0.33);
    CHECK(contains(fractions.warnings, "fractions of a day"));
    CHECK(load(with_columns("closes", "0.33", "4.5")).warnings.empty());
    CHECK(contains(load(with_columns("opens", "8", "7.30")).warnings, "If it means 7:30"));
    CHECK(contains(load(with_columns("stop_time", "10", "20")).warnings, "(min)"));
    CHECK(contains(load(with_columns("Safty stock", "1", "2")).warnings, "is not read"));
}

TEST_CASE_FIXTURE(Workspace, "a workbook's times are told from numbers by their format") {
    const auto closes = [](const char* value, int style) {
        std::string rows = "<row>";
        for (const char* heading : {"x", "y", "demand", "closes"})
            rows += fmt::format(R"(<c t="str"><v>{}</v></c>)", heading);
        rows += fmt::format(
            R"(</row><row><c><v>900</v></c><c><v>0</v></c><c><v>1</v></c><c s="{}"><v>{}</v></c></row>)",
            style, value);
        write("t.xlsx",
              workbook_of(rows, "",
                          R"(<numFmts><numFmt numFmtId="164" formatCode="[hh]:mm"/></numFmts><cellXfs>)"
                          R"(<xf numFmtId="2"/><xf numFmtId="20"/><xf numFmtId="164"/>)"
                          R"(<xf numFmtId="22"/><xf numFmtId="14"/></cellXfs>)"));
        const Loaded loaded = load("depot: {x: 0, y: 0}\nretailers: t.xlsx\n" + settings);
        return loaded.week_errors.empty() ? loaded.scenario.retailers[0].hours.closes : -1;
    };
    CHECK(closes("0.75", 0) == 0.75);
    CHECK(closes("0.75", 1) == 18);
    CHECK(closes("0.33333333333333331", 1) == 8);
    CHECK(closes("1", 2) == 24);
    CHECK(closes("46391.3125", 3) == 7.5);
    CHECK(closes("17", 1) == -1);  // Typed as a number into a cell for times, which shows it as 0:00.
    CHECK(closes("46391", 4) == -1);
}

TEST_CASE_FIXTURE(Workspace, "travel times come from a table or from OSRM, and are not scaled") {
    write("hours.csv", ",depot,A\ndepot,0,0:30\nA,0.75,0\n");
    const Loaded loaded = load(one_shop + "distance: {times: hours.csv, scale: 2}\n", {"fleet.shift=8"});
    CHECK(loaded.warnings.empty());
    CHECK(loaded.scenario.distances(0, 1) == 18);
    CHECK(loaded.scenario.times.value()(0, 1) == 0.5);
    CHECK(loaded.scenario.times.value()(1, 0) == 0.75);
    write("osrm.json", R"({"distances": [[0, 9000], [8000, 0]], "durations": [[0, 900], [null, 0]]})");
    const Scenario osrm = load(one_shop + "distance: {matrix: osrm.json, times: osrm.json}\n").scenario;
    CHECK(osrm.distances(0, 1) == near(9));
    CHECK(osrm.times.value()(0, 1) == 0.25);
    CHECK(osrm.times.value()(1, 0) == routing::infinity);

    write("metres.json", R"({"distances": [[0, 1], [1, 0]]})");
    refused(one_shop, {"distance.times=metres.json"}, "has no \"durations\"");
    refused(one_shop, {"distance.times=hours.csv", "distance.matrix=hours.csv"}, "the distance \"0:30\"");
    write("minutes.csv", ",depot,A\ndepot,0,30\nA,45,0\n");
    refused(one_shop, {"distance.times=minutes.csv", "distance.matrix=minutes.csv"}, "the same table");
    CHECK(contains(load(one_shop, {"distance.times=minutes.csv"}).warnings, "in minutes or seconds"));
    write("bad.csv", ",depot,A\ndepot,0,-1\nA,1,0\n");
    refused(one_shop, {"distance.times=bad.csv"}, "bad.csv:2: the time \"-1\" is negative");
}

TEST_CASE_FIXTURE(Workspace, "variants share a network only where they may") {
    write("hours.csv", ",depot,A,B\ndepot,0,1,1\nA,1,0,1\nB,1,1,0\n");
    Diagnostics diagnostics;
    ScenarioFile file({"s.yaml", with_columns("Days", "MW", "30")}, diagnostics, true);
    CHECK(file.load(changes({"depot.closes=18", "retailers.A.closes=9"})).scenario.depot_hours.closes == 18);
    const LoadedScenario base = file.load();
    CHECK((base.scenario.depot_hours.all_day() && base.scenario.retailers[0].hours.all_day()));
    CHECK(!base.week_errors.empty());
    CHECK(file.load(changes({"retailers.columns.days=null"})).week_errors.empty());
    CHECK(file.load(changes({"distance.times=hours.csv"})).scenario.times);
    CHECK(!file.load().scenario.times);
}

TEST_CASE_FIXTURE(Workspace, "sensitivity moves what the command obeys") {
    write("s.yaml", week);
    const auto levers = [](bool schedules) {
        Diagnostics diagnostics;
        const LoadedComparison loaded =
            load_cases({.paths = {"s.yaml"}, .sensitivity_percent = 10, .schedules = schedules}, diagnostics);
        std::string keys;
        for (const auto& lever : loaded.comparison.levers) keys += lever.key + ' ';
        return keys;
    };
    const std::string both =
        "costs.holding costs.per_distance demand_scale fleet.capacity policy.max_frequency ";
    CHECK(levers(false) == both + "fleet.max_routes retailers.safety_stock ");
    CHECK(levers(true) ==
          both + "retailers.stop_time fleet.load_time fleet.per_truck fleet.trucks retailers.safety_stock ");

    write("s.yaml", with_columns("Days", "Mon", "30"));
    Diagnostics diagnostics;
    // The fault and the remedy, once for all cases.
    CHECK(load_cases({.paths = {"s.yaml"}, .sensitivity_percent = 10}, diagnostics).week_errors.size() == 2);
}

TEST_CASE("the example of a week opens with all its cases, and without a doubt") {
    Diagnostics diagnostics;
    const LoadedComparison loaded = load_cases({{PROJECT_DIR "/scenarios/weekly-bakery.yaml"}}, diagnostics);
    CHECK(loaded.comparison.cases.size() == 3);
    CHECK(loaded.week_errors.empty());
    CHECK(diagnostics.warnings().empty());
}

}  // namespace
}  // namespace milkrun::planner
