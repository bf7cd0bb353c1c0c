#include "milkrun/planner/input/table/number_formats.hpp"
#include "milkrun/planner/input/time/dates.hpp"
#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

/// A letter for each day that is named, and a dot for each other; or else the fault.
std::string days(std::string_view text) {
    const Reading<inventory::Weekdays> reading = parse_days(text);
    if (!reading.value) return reading.fault;
    std::string week = "MTWTFSS";
    for (std::size_t day = 0; day < week.size(); ++day) {
        if (!reading.value->at(day)) week[day] = '.';
    }
    return week;
}

TEST_CASE("days as people write them") {
    const std::vector<std::pair<std::string, Words>> spellings{
        {"MTWTF..",
         {"Mon-Fri", "Mon to Fri", "Mon \u2013 Fri", "M-F", "weekdays", "MTWTF", "MTWThF", "Mo.-Fr.",
          "from Monday through Friday", "not weekends", "closed Sat & Sun", "every weekday"}},
        {"M.W.F..",
         {"mon wed fri", "Mon/Wed/Fri", "MWF", "Mo, We, Fr", "[mon, wed, fri]", "Mon-Wed-Fri", "MonWedFri",
          "Mondays, Weds and Fridays only", "Mon;\nWed;\nFri"}},
        {".T.T...", {"Tue & Thu", "Tuesday and Thursday", "Tues, Thurs", "TuTh", "TTh", "every Tue + Thu"}},
        {"M...FSS", {"Fri-Mon", "not Tue-Thu", "Mon, Fri-Sun"}},
        {"MTWTFSS", {"daily", "Every day", "all", "any day", "Mon-Sun"}},
        {".....SS", {"weekends", "Sa/Su"}},
        {".TWTFSS", {"not Mon", "except Monday", "closed Mon", "Closed on Mondays", "all but Mon"}},
        {"MT.TF..", {"Mon-Fri except Wed", "weekdays but not Wed", "Mon-Fri (closed Wed)"}}};
    for (const auto& [week, texts] : spellings) {
        for (const std::string_view text : texts) CHECK_MESSAGE(days(text) == week, text);
    }
}

TEST_CASE("days that could mean two things are faults") {
    for (const char* text : {"T", "S", "M, T", "MTF", "M-S"})
        CHECK_MESSAGE(contains(days(text), "Write Tu, Th, Sa or Su"), text);
    for (const char* text : {"3", "1-5", "2027-01-04", "Mon 9-5"})
        CHECK_MESSAGE(contains(days(text), "has a number"), text);
    for (const char* text : {"Mon-Fri, Wed closed", "closed Sun, Mon-Fri", "closed except Mon", "closed"})
        CHECK_MESSAGE(contains(days(text), "which days are left out"), text);
    for (const char* text : {"every other Monday", "Di, Do", "month", "Mnday", "from Wed"})
        CHECK_MESSAGE(contains(days(text), "which is no day"), text);
    CHECK(contains(days("Mon-Fri all day"), "beside other days"));
    for (const char* text : {"Mon-", "-Fri", "weekdays-Sat"})
        CHECK_MESSAGE(contains(days(text), "range"), text);
    for (const char* text : {"", "[]", "Mon except Mon"})
        CHECK_MESSAGE(contains(days(text), "at least one day"), text);
}

TEST_CASE("times as people write them") {
    const std::vector<std::pair<double, Words>> spellings{
        {7, {"7", "07", "7 am", "7AM", "7h", "7:00"}},
        {7.5, {"7.5", "7,5", "07:30", "7:30:00", "7h30", "7 h 30", "0730", "7.30 a.m.", "7.30 Uhr"}},
        {14.5, {"2:30 PM", "2:30:00\u202FPM", "14:30", "1430"}},
        {12, {"noon", "12 pm", "12:00"}},
        {0, {"0", "00:00", "12 am", "midnight"}},
        {24, {"24", "24:00", "2400"}},
        {0.33, {"0.33"}}};
    for (const auto& [hour, texts] : spellings) {
        for (const std::string_view text : texts) CHECK_MESSAGE(parse_time(text).value == hour, text);
    }
    for (const char* text :
         {"", "25", "-1", "24:01", "7:60", "7:5", "13 pm", "7.5 pm", "730", "2019", "9-17", "early", "nan"})
        CHECK_MESSAGE(contains(parse_time(text).fault, "07:30"), text);
}

TEST_CASE("durations are hours, unless they say otherwise") {
    for (const char* text :
         {"1.5", "1,5", "1:30", "1:30:00", "90 min", "90m", "1h30", "1 h 30 min", "1.5 hours"})
        CHECK_MESSAGE(parse_duration(text).value == 1.5, text);
    CHECK(parse_duration("90", minutes_in_an_hour).value == 1.5);
    CHECK(parse_duration("1:30", minutes_in_an_hour).value == 1.5);
    for (const char* text : {"", "-1", "long", "20 km", "10-20 min", "1 h - 30 min", "30 min 1 h", "1e30"})
        CHECK_MESSAGE(!parse_duration(text).value, text);
}

TEST_CASE("a date may have its day or its month first") {
    const auto dates = [](std::string_view text) {
        std::string all;
        for (const auto date : date_readings(text)) {
            if (date && all.find(iso_date(date)) == std::string::npos) all += iso_date(date) + ' ';
        }
        return all;
    };
    CHECK(dates("2027-01-04 00:00:00") == "2027-01-04 ");
    CHECK(dates("4/1/27") == "2027-01-04 2027-04-01 ");
    CHECK(dates("13.01.2027") == "2027-01-13 ");
    for (const char* text :
         {"15 Jan 2027", "15-Jan-27", "January 15, 2027", "Fri, 15th January 2027", "15JAN2027", "20270115",
          "2027/1/15", "2027-01-15T23:59:00Z", "1/15/2027 7:30 PM"})
        CHECK(dates(text) == "2027-01-15 ");
    for (const char* text : {"2027-02-30", "2027-01", "1.2.3.4", "15 Foo 2027", "12345678"})
        CHECK(dates(text).empty());
}

TEST_CASE("a number format tells times and dates from numbers") {
    for (const char* code : {"hh:mm", "[h]:mm:ss", "[$-F400]h:mm:ss\\ AM/PM", "HH:MM;@", "mm:ss.0"})
        CHECK_MESSAGE(format_of_code(code).kind == CellKind::time, code);
    for (const char* code :
         {"General", "0.00", "0.0\" hours\"", "0.0\\h", "[Red]0.0", "#,##0.00 [$USD]", "@"})
        CHECK_MESSAGE(format_of_code(code).kind == CellKind::number, code);
    CHECK(format_of_code("yyyy\\-mm\\-dd").kind == CellKind::date);
    CHECK(format_of_code("dd/mm/yy hh:mm").kind == CellKind::date_and_time);
}

}  // namespace
}  // namespace milkrun::planner
