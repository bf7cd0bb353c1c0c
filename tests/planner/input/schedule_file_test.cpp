#include "milkrun/planner/input/plan/schedule_file.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include "milkrun/planner/input/plan/plan_file.hpp"
#include "milkrun/planner/input/scenario/scenario_file.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

/// Ten working days, from Monday 2027-01-04 unless told.
inventory::Scenario two_weeks(const std::string& calendar = "{start: 2027-01-04}") {
    Diagnostics diagnostics;
    return ScenarioFile({"s.yaml", one_shop + "calendar: " + calendar}, diagnostics).load().scenario;
}

/// Each trip as "day truck/vehicle @start: retailer=quantity@time ...;", and then any warnings.
std::string trips(const std::string& bytes, const inventory::Scenario& scenario = two_weeks()) {
    Diagnostics diagnostics;
    const Given given = read_plan_or_schedule({"w", bytes}, scenario, diagnostics);
    const auto marked = [](const char* mark, const auto& value) {
        return value ? fmt::format("{}{}", mark, *value) : "";
    };
    std::string text;
    for (const inventory::GivenTrip& trip : std::get<GivenDays>(given).trips) {
        text += fmt::format("{} {}{}{}:", trip.day, trip.truck, marked("/", trip.vehicle),
                            marked(" @", trip.start));
        for (const auto& stop : trip.stops)
            text += ' ' + stop.retailer + marked("=", stop.quantity) + marked("@", stop.time);
        text += ';';
    }
    return text + joined(diagnostics.warnings(), "\n");
}

void refused(const std::string& bytes, const char* words) {
    CHECK_THROWS_WITH_AS(trips(bytes), doctest::Contains(words), InputError);
}

const std::string as_json =
    R"({"format": "milkrun-schedule", "version": 1, "repeats": true, "days": 10, "trips": [
    {"day": 9, "truck": "van 1", "vehicle": "van", "start": 5.5,
     "stops": [{"retailer": "A", "quantity": 10, "time": 7.25}, "B"]}]})";

const std::string as_table =
    "day,date,week,weekday,truck,vehicle,trip,start,stop,retailer,name,time,quantity\n"
    "0,2027-01-04,1,Mon,van 1,van,1,06:00,1,A,Ash,06:40,4\n"
    "0,2027-01-04,1,Mon,van 1,van,1,06:00,2,B,Birch,07:10,2.5\n"
    "0,2027-01-04,1,Mon,van 1,van,2,09:00,1,'=C,,09:30,1\n"
    "6,2027-01-12,2,Tue,lorry 1,lorry,1,05:00,1,A,Ash,05:45:30,36\n";

TEST_CASE("a schedule's JSON is passed on with its times") {
    CHECK(trips(as_json) == "9 van 1/van @5.5: A=10@7.25 B;");
    CHECK(trips(R"({"trips": [{"day": 0, "start": "06:30", "stops": [{"retailer": 7}]}]})") == "0  @6.5: 7;");
    refused(replaced(as_json, "\"version\": 1", "\"version\": 2"), "Use a newer milkrun");
    refused(replaced(as_json, "true", "1"), "w: repeats is neither true nor false");
    refused(replaced(as_json, "\"days\": 10", "\"days\": 20"),
            "days is 20, but the scenario's cycle has 10 working days. Set schedule.weeks");
    for (const char* day : {"10", "-1", "0.5", "\"Mon\"", "null", "1e300"})
        refused(replaced(as_json, "9", day), "trips[0].day is missing, or is no day of the cycle");
    refused(replaced(as_json, "\"quantity\": 10", "\"quantity\": -1"),
            "trips[0].stops[0].quantity is negative");
    refused(replaced(as_json, "\"B\"", "{}"), "trips[0].stops[1].retailer is missing");
}

TEST_CASE("a schedule's table is read without its times") {
    const std::string expected = "0 van 1/van: A=4 B=2.5;0 van 1/van: =C=1;6 lorry 1/lorry: A=36;";
    CHECK(trips(as_table) == expected);
    CHECK(trips(replaced(replaced(as_table, ",", ";"), "2.5", "2,5")) == expected);
    CHECK(trips(replaced(replaced(as_table, "2027-01-04", "04/01/2027"), "2027-01-12", "1/12/27")) ==
          expected);
    CHECK(trips("Week 1 and 2\n\n" + as_table + "Total,,,,,,,,,,,,43.5\n") == expected);
}

TEST_CASE("a planner may move, reorder and add rows, and leave cells out") {
    const std::string head = "day,truck,trip,start,stop,retailer\n";
    CHECK(trips(head + "0,T,2,,1,C\n0,T,1,,2,B\n1,T,1,,1,D\n0,T,1,,1,A\n") == "0 T: A B;0 T: C;1 T: D;");
    // A new row follows the one above it, and a stop of 1.5 comes between 1 and 2.
    CHECK(trips(head + "0,T,1,,1,A\n0,T,,,,N\n0,T,1,,2,B\n0,T,1,,1.5,M\n0,T,2,,1,C\n") ==
          "0 T: A N M B;0 T: C;");
    CHECK(trips(head + "0,T,1,6:00,,A\n0,T,2,9:00,,B\n0,T,,6:00,,C\n") == "0 T: A C;0 T: B;");
    CHECK(trips("day,truck,start,retailer\n0,T,13:00,A\n0,T,8 am,B\n0,T,13:00,C\n") == "0 T: B;0 T: A C;");
    const std::string moved = trips(as_table + "6,,,,lorry 1,van,1,06:00,2,B,,,\n");
    CHECK(contains(moved, "6 lorry 1/lorry: A=36 B;w:6: the vehicle is \"van\""));
    refused("day,truck,vehicle,retailer\n0,T,van,A\n1,T,lorry,A\n", "w:3: the vehicle is \"lorry\"");
    refused("day,truck,retailer\n0,T,A\n0,,B\n", "w:3: the truck is empty");
    refused("day,truck,retailer\n0,T,\n", "w:2: the retailer is empty");
    refused("day,truck,start,retailer\n0,T,early,A\n", "w:2: start \"early\"");
    refused("truck,retailer\nT,A\n", "a schedule needs weekday, truck and retailer");
}

TEST_CASE("the day comes from whichever columns are filled") {
    CHECK(trips("Weekday,Truck,Retailer\nTuesday,T,A\n") == "1 T: A;6 T: A;");
    CHECK(trips("Day,Truck,Retailer\nMon & Fri,T,A\n") == "0 T: A;4 T: A;5 T: A;9 T: A;");
    CHECK(trips("week,weekday,truck,retailer\n2,Tue,T,A\n,Wed,T,B\n") == "2 T: B;6 T: A;7 T: B;");
    CHECK(trips("date,truck,retailer\n2027-01-15,T,A\n") == "9 T: A;");
    // A week begins on the weekday of day 0.
    CHECK(trips("week,weekday,truck,retailer\n1,Mon,T,A\n", two_weeks("{start: 2027-01-06}")) == "3 T: A;");
    CHECK(contains(trips("day,truck,retailer\n1,T,A\n"), "days count from 0"));

    refused(replaced(as_table, "2,Tue", "2,Wed"),
            "w:5: day \"6\" (tue of week 2) and weekday \"Wed\" disagree");
    refused(replaced(as_table, "2027-01-12", "2027-01-05"), "and date \"2027-01-05\" disagree");
    refused("day,truck,retailer\n10,T,A\n", "w:2: day \"10\" is outside the cycle");
    refused("week,weekday,truck,retailer\n3,Mon,T,A\n", "week \"3\" is outside the cycle");
    refused("weekday,truck,retailer\nSat,T,A\n", "no working day");
    refused("date,truck,retailer\n2027-01-09,T,A\n", "runs from 2027-01-04 to 2027-01-15");
    refused("week,weekday,truck,retailer\n1,,T,A\n", "has no day");
    CHECK_THROWS_WITH(trips("date,truck,retailer\n2027-01-04,T,A\n", two_weeks("{days: 5}")),
                      doctest::Contains("Set calendar.start"));
    CHECK_THROWS_WITH(trips("date,truck,retailer\n02/03/2027,T,A\n",
                            two_weeks("{start: 2027-02-01}\nschedule: {weeks: 5}")),
                      doctest::Contains("the day or the month first"));
}

TEST_CASE_FIXTURE(Workspace, "of a workbook, the sheet Stops is read, with its dates and times") {
    lxw_workbook* book = workbook_new("w.xlsx");
    lxw_worksheet* other = workbook_add_worksheet(book, "Trips");
    lxw_worksheet* sheet = workbook_add_worksheet(book, "Stops");
    lxw_col_t column = 0;
    for (const char* heading : {"Day", "Date", "Week", "Weekday", "Truck", "Vehicle", "Trip"})
        worksheet_write_string(other, 0, column++, heading, nullptr);
    column = 0;
    for (const char* heading : {"date", "truck", "start", "retailer", "quantity (crate)"})
        worksheet_write_string(sheet, 0, column++, heading, nullptr);
    lxw_format* date = workbook_add_format(book);
    format_set_num_format(date, "yyyy-mm-dd");
    lxw_format* time = workbook_add_format(book);
    format_set_num_format(time, "hh:mm");
    for (const auto& [row, start, retailer] : {std::tuple(1, 0.5, "A"), {2, 0.25, "B"}}) {
        worksheet_write_number(sheet, row, 0, 46392, date);  // 2027-01-05
        worksheet_write_string(sheet, row, 1, "T", nullptr);
        worksheet_write_number(sheet, row, 2, start, time);
        worksheet_write_string(sheet, row, 3, retailer, nullptr);
        worksheet_write_number(sheet, row, 4, 1.125, nullptr);
    }
    REQUIRE(workbook_close(book) == LXW_NO_ERROR);
    CHECK(trips(contents("w.xlsx")) == "1 T: B=1.125;1 T: A=1.125;");
}

TEST_CASE("plans stay plans, and a schedule is not taken for one") {
    const inventory::Scenario scenario = two_weeks();
    Diagnostics diagnostics;
    for (const File& file :
         {File{"p.csv", "route,stop,retailer,quantity,vehicle,first_day\nR1,1,A,8,van,0\n"},
          File{"p.json", R"({"format": "milkrun-plan", "routes": [{"stops": ["A"]}]})"},
          File{"p.sol", "Route #1: 1\n"}}) {
        const Given given = read_plan_or_schedule(file, scenario, diagnostics);
        CHECK(std::get<inventory::GivenRoutes>(given).at(0).stops.at(0).retailer == "A");
    }
    CHECK(diagnostics.warnings().empty());
    for (const std::string& bytes : {as_json, as_table}) {
        CHECK_THROWS_WITH_AS(
            static_cast<void>(read_plan({"w", bytes}, scenario, diagnostics)),
            "w: is a schedule, not a plan of fixed routes. Price it with `milkrun check`, or "
            "improve it with `milkrun schedule --start`.",
            InputError);
    }
}

}  // namespace
}  // namespace milkrun::planner
