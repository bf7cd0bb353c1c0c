#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

std::string with_tables(const std::string& keys, const std::string& rest = {}) {
    write("stores.csv", "Site,x,y,Region\n07,1,0,North\nB,0,1,north\nC,1,1,South\n");
    return "depot: {x: 0, y: 0}\nretailers: {file: stores.csv, " + keys + "}\n" + settings + rest;
}

void check_demands(const LoadedScenario& loaded, const std::vector<double>& expected) {
    REQUIRE(loaded.scenario.retailers.size() == expected.size());
    for (std::size_t at = 0; at < expected.size(); ++at)
        CHECK(loaded.scenario.retailers[at].demand == near(expected[at]));
}

/// Ten days. Site 07 buys 30, and B 50 less a return of 10.
const std::string invoice_lines =
    "Invoice,Site,Date,Qty\n1,07,2027-01-11,10\n2,B,2027-01-13,50\n3,7,2027-01-20,20\n4,B,2027-01-15,(10)\n5,"
    "Z,2027-03-01,9\nTotal,,,79\n";

TEST_CASE_FIXTURE(Workspace, "a history's rate is the sum over its days, and the notes say what was read") {
    write("lines.csv", invoice_lines);
    const LoadedScenario loaded = load(with_tables("history: lines.csv"));
    check_demands(loaded, {3, 4, 0});
    check_remarks(loaded,
                  {"2 retailers from 4 lines", "10 days from 2027-01-11 to 2027-01-20", "matched no retailer",
                   "\"Z\"", "no line for 1 retailer: \"C\"", R"("7" as "07")", "1 line of totals"});
    check_demands(load(with_tables(
                      "history: {file: lines.csv, from: 2027-01-12, to: 2027-01-31}, defaults: {demand: 5}")),
                  {1, 2, 5});
    check_demands(load(with_tables("history: lines.csv", "units: {time: week}\n")), {21, 28, 0});
    check_demands(load(with_tables("history: lines.csv", "units: {time: month}\n")), {91.3125, 121.75, 0});
    // A week's 21 are sold on five days, or on six and a half days' worth.
    check_demands(load(with_tables("history: lines.csv", "calendar: {days: 5}\n")), {4.2, 5.6, 0});
    check_demands(load(with_tables("history: lines.csv", "calendar: {sales: {sat: 1.5}}\n")),
                  {21 / 6.5, 28 / 6.5, 0});
    plan(with_tables("history: lines.csv", "units: {time: shift}\n"))
        .says(2, {"units.time", "no known length"});
    check_remarks(load(with_tables("history: {file: lines.csv, to: 2027-12-31}")),
                  {"no line from 2027-01-21 to 2027-12-31"});
}

TEST_CASE_FIXTURE(Workspace, "the order of day and month is decided for the column, or asked for") {
    const auto with_dates = [](const std::string& first, const std::string& last,
                               const std::string& options = {}) {
        write("lines.csv", "Site;Date;Qty\nB;" + first + ";300\nB;" + last + ";20\n");
        return with_tables("history: {file: lines.csv" + options + "}");
    };
    check_demands(load(with_dates("04/01/2027", "13/01/2027")), {0, 32, 0});
    check_demands(load(with_dates("1/4/27", "1/13/27 7:30")), {0, 32, 0});
    check_demands(load(with_dates("46391", "13 Jan 2027")), {0, 32, 0});
    plan(with_dates("01/01/2027", "01/02/2027"))
        .says(2, {"lines.csv:3", "retailers.history.date_order", "day_first"});
    check_demands(load(with_dates("01/01/2027", "01/02/2027", ", date_order: day_first")), {0, 10, 0});
    check_demands(load(with_dates("01/01/2027", "01/02/2027", ", date_order: month_first")), {0, 160, 0});
    plan(with_dates("27-01-04", "27-01-13")).says(2, {"year_first"});
    plan(with_dates("13/01/2027", "01/14/2027")).says(2, {"lines.csv:3", "another order"});
    plan(with_dates("13/01/2027", "soon")).says(2, {"lines.csv:3", "not a date"});
    plan(with_dates("13/01/2027", "")).says(2, {"lines.csv:3", "retailers.history.skip_incomplete"});
    check_remarks(load(with_dates("13/01/2027", "", ", skip_incomplete: true")),
                  {"1 incomplete line (at 3)"});
}

TEST_CASE_FIXTURE(Workspace, "a table may be its own history") {
    const std::string scenario =
        "depot: {x: 0, y: 0}\nretailers: {file: t.csv, history: {columns: {quantity: Cases}}}\n" + settings;
    const std::string lines =
        "Note,Store,x,y,Date,Cases,storage\n,A,1,0,2027-01-01,3,9\n,B,0,1,2027-01-02,8,\n,A,1.0,0,2027-01-04,"
        "5,9\n";
    write("t.csv", lines);
    check_demands(load(scenario), {2, 2});
    CHECK(load(scenario).scenario.retailers[0].storage == 9);
    write("t.csv", replaced(lines, "1.0", "7"));
    plan(scenario).says(2, {"t.csv:4", "position of \"A\" differs from that on line 2"});
    write("t.csv", replaced(lines, "5,9", "5,9,1"));
    plan(scenario).says(2, {"t.csv:4", "8 cells"});
}

TEST_CASE_FIXTURE(Workspace, "a join sums amounts by id, and other fields must agree") {
    const std::string tanks =
        "id,Site,Size,Level,days\n1,07,10,1,MWF\n2,07,15,2.5,\"Mo, We, Fr\"\n3,B,30,,daily\n4,Z,1,1,\n";
    const std::string scenario = with_tables(
        "defaults: {demand: 1, stock: 7, days: Tue}, join: [{file: tanks.csv, columns: {storage: Size, "
        "stock: Level}}]");
    write("tanks.csv", tanks);
    const LoadedScenario loaded = load(scenario);
    const auto& sites = loaded.scenario.retailers;
    CHECK(sites[0].storage == 25);
    CHECK(sites[0].stock == 3.5);
    CHECK(sites[1].stock == 7);
    CHECK(sites[1].days == inventory::every_day);
    CHECK(sites[2].days == inventory::Weekdays{false, true});
    CHECK(!sites[2].storage);
    check_remarks(loaded, {"for 2 retailers from 3 rows of tanks.csv", "no row for \"C\"", "\"Z\""});
    write("tanks.csv", replaced(tanks, "MWF", "Tue"));
    plan(scenario).says(2, {"tanks.csv:3", "days of \"07\" differs"});
    write("tanks.csv", "Site,Size,Level\nX,1,1\n");
    plan(scenario).says(2, {"none of its ids", "retailers.join.columns.id"});
}

TEST_CASE_FIXTURE(Workspace, "where keeps rows, and demand_per converts") {
    write("lines.csv", invoice_lines);
    check_demands(load(with_tables("where: {region: NORTH}, defaults: {demand: 14}, demand_per: week")),
                  {2, 2});
    check_demands(
        load(with_tables(
            "where: {Region: [North, South], x: 1.0}, defaults: {demand: 365.25}, demand_per: year")),
        {1, 1});
    check_demands(load(with_tables("history: {file: lines.csv, where: {Date: 2027-01-13}}")), {0, 50, 0});
    check_remarks(load(with_tables("where: {Region: [North, Suoth]}, defaults: {demand: 1}")),
                  {"Kept 2 of the 3 rows", "Did you mean \"South\""});
    plan(with_tables("where: {Region: West}, defaults: {demand: 1}")).says(2, {"no row meets"});
    plan(with_tables("where: {Regoin: North}, defaults: {demand: 1}")).says(2, {"Did you mean \"Region\""});
    plan(with_tables("defaults: {demand: 1}"), "--set retailers.where.Region=South").says(0, {});
}

}  // namespace
}  // namespace milkrun::planner
