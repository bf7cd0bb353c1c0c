#include <xlsxwriter.h>

#include <nlohmann/json.hpp>

#include "planner/archive.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

const std::string clean =
    "id,lat,lon,demand\n007,52.1,5.25,1234.5\nCafé,52.35,4.9,20\nDock Road,51.9,4.45,0.75\n";

Outcome plan_table(const std::string& bytes, const std::string& options = {},
                   const std::string& file = "t.csv") {
    if (!bytes.empty()) write(file, bytes);
    return plan("depot: {lat: 52, lon: 5}\nretailers: {file: " + file + options + "}\n" +
                    replaced(settings, "100", "5000"),
                "--iterations 10");
}

void gives_clean_plan(const std::string& bytes, const std::string& options = {},
                      const std::string& file = "t.csv") {
    CAPTURE(bytes);
    const nlohmann::json routes = plan_table(bytes, options, file).json()["routes"];
    CHECK(routes == plan_table(clean).json()["routes"]);
}

std::string utf16(const std::string& latin1, bool big_endian) {
    std::string bytes;
    for (const char letter : latin1)
        bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
    return bytes;
}

TEST_CASE_FIXTURE(Workspace, "the clean table is read as written") {
    const nlohmann::json read = plan_table(clean).json();
    CHECK(read["activity"]["demand"].get<double>() == near(1255.25));
    CHECK(contains(read.dump(), "\"007\""));
    CHECK(plan_table(clean).err.empty());
}

TEST_CASE_FIXTURE(Workspace, "encodings and line endings") {
    const std::string latin1 = replaced(clean, "é", "\xE9");
    for (const std::string& form :
         {"\xEF\xBB\xBF" + clean, latin1, "\xFF\xFE" + utf16(latin1, false), "\xFE\xFF" + utf16(latin1, true),
          utf16(latin1, false), replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
          clean.substr(0, clean.size() - 1), clean + '\x1A'}) {
        gives_clean_plan(form);
    }
    plan_table(latin1).says(0, {"t.csv:3", "Windows-1252", "retailers.encoding"});
    CHECK(contains(plan_table(replaced(clean, "é", "\xE8"), ", encoding: windows-1250").out, "Cafč"));
}

TEST_CASE_FIXTURE(Workspace, "delimiters and numbers") {
    const std::string german = replaced(replaced(clean, ",", ";"), ".", ",");
    for (const std::string& form :
         {replaced(clean, ",", "\t"), replaced(clean, ",", ";"), german, "sep=;\n" + german,
          "\"sep=,\"\n" + clean, replaced(german, "1234,5", "1.234,5"),
          replaced(german, "1234,5", "1\u202F234,5"), replaced(clean, "1234.5", "1'234.5"),
          replaced(clean, "1234.5", "\"1,234.50\""), replaced(clean, "1234.5", "1.2345E+03"),
          replaced(clean, "007", "=\"007\""),
          std::string("id;lat;lon;demand\n007;52.1;5,250;1234,500\nCafé;52.35;4,900;20,000\nDock "
                      "Road;51.9;4,450;0,750\n")}) {
        gives_clean_plan(form);
    }
}

TEST_CASE_FIXTURE(Workspace, "an ambiguous number is refused with the key that settles it") {
    const std::string table = "id;lat;lon;demand\nA;52,1;5,2;1.234\n";
    const auto demand = [](const Outcome& outcome) {
        return outcome.json()["activity"]["demand"].get<double>();
    };
    plan_table(table).says(2, {"t.csv:2", "\"1.234\"", "retailers.decimal"});
    CHECK(demand(plan_table(table, ", decimal: comma")) == near(1234));
    CHECK(demand(plan_table(table, ", decimal: point")) == near(1.234));
    CHECK(demand(plan_table(table + "B;52,2;5,2;0,5\n")) == near(1234.5));
    CHECK(demand(plan_table(table + "B;52,2;5,2;0.5\n")) == near(1.734));
    CHECK(demand(plan_table("id,lat,lon,demand\nA,52,5.2,1.234\n")) == near(1.234));
    plan_table(table + "B;52,2;5,2;950\n").says(0, {"thousands separator", "retailers.decimal"});
    plan_table("id,lat,lon,demand\nA,52.1,5.2,1,5\n").says(2, {"t.csv:2", "5 cells", "decimal comma"});
    plan_table(replaced(clean, "1234.5", "1.2.5")).says(2, {"not a finite number"});
}

TEST_CASE_FIXTURE(Workspace, "layout: titles, empty rows and columns, spaces, headings and quotes") {
    for (const std::string& form :
         {"Stores, by demand\nExported 2027-01-04,,,\n\n" + clean, replaced(clean, "\n", "\n,,,\n\n"),
          "," + replaced(replaced(clean, ",", ",,"), "\n", ",\n,"),
          replaced(replaced(clean, ",", "\u00A0 , "), "Dock Road", "Dock\u00A0Road"),
          replaced(clean, "id,lat,lon,demand", "ID,Latitude,LNG,Demand (pallets)"),
          replaced(clean, "id,lat,lon", "Store No.,lat,long"),
          replaced(clean, "\n", ",\"two\nlines, \"\"quoted\"\"\"\n")}) {
        gives_clean_plan(form);
    }
    gives_clean_plan(replaced(clean, "id,lat,lon,demand", "Nr,Nord,Ost,Menge"),
                     ", columns: {id: Nr, lat: nord, lon: Ost, demand: Menge}");
    gives_clean_plan(
        "id;position;demand\n007;52.1, 5.25;1234.5\nCafé;POINT (4.9 52.35);20\nDock Road;(51,9 4,45);0.75\n");
    plan_table(replaced(clean, "Café", "\"Café")).says(2, {"t.csv:3", "not closed"});
    plan_table(clean, ", columns: {demand: demnd}").says(2, {"Did you mean \"demand\""});
    plan_table(replaced(clean, "demand", "Menge")).says(2, {"no column for the demand", "\"Menge\""});
    plan_table("id,lat,lon,qty,sales\nA,52,5,1,2\n").says(2, {"retailers.columns.demand"});
    plan_table("id,lat,lon,demand,storge\nA,52,5,1,2\n").says(0, {"\"storge\" is not read"});
}

TEST_CASE_FIXTURE(Workspace, "a totals row never becomes a retailer, but a store called Total does") {
    for (const char* row : {"Total,,,1255.25\n", "Summe:,,,1255\n", ",,,1255.25\n",
                            "Grand Total,156.35,14.6,1255.25\n", ",52.1,4.9,1255.25\n"})
        gives_clean_plan(clean + row);
    CHECK(plan_table(clean + "Total,,,1255.25\n").json()["notes"][0] ==
          "Left out the totals row at t.csv:5.");
    const std::string named = "id,name,lat,lon,demand\nA,a,52.1,5,4\nB,b,52,5.1,3\n";
    plan_table(named + "C,Total Access,,,7\n").says(2, {"\"C\" has no position"});
    CHECK(plan_table(named + "C,Total,52.2,5,7\n").json()["activity"]["retailers"] == 3);
    plan_table(clean + "Total,,,5\n").says(2, {"\"Total\" has no position"});
    CHECK(plan_table(clean + "Total Wine,52,5.1,7\n").json()["activity"]["retailers"] == 4);
}

TEST_CASE_FIXTURE(Workspace, "all bad rows are reported in one run, or incomplete ones left out and listed") {
    plan_table(clean + "A,95,5,1\nB,52,5,-1\nC,52,5,inf\n007,52,5,1\nD,,5,1\n")
        .says(2, {"t.csv:5: lat", "t.csv:6: demand \"-1\" is negative", "t.csv:7",
                  "t.csv:8: the id \"007\" is repeated; it is also on line 2", "t.csv:9", "skip_incomplete"});
    gives_clean_plan(clean + "D,,5,1\nE,52,5,n/a\n", ", skip_incomplete: true");
    CHECK(contains(plan_table(clean + "D,,5,1\n", ", skip_incomplete: true").out, "\\\"D\\\" (line 5)"));
}

TEST_CASE_FIXTURE(Workspace, "a workbook gives the same plan") {
    lxw_workbook* book = workbook_new("t.xlsx");
    worksheet_write_string(workbook_add_worksheet(book, "Read me"), 0, 0, "Demand per day", nullptr);
    lxw_worksheet* sheet = workbook_add_worksheet(book, "Stores");
    lxw_format* padded = workbook_add_format(book);
    format_set_num_format(padded, "000");
    lxw_col_t column = 1;
    for (const char* heading : {"id", "lat", "lon", "demand"})
        worksheet_write_string(sheet, 2, column++, heading, nullptr);
    worksheet_write_number(sheet, 3, 1, 7, padded);
    worksheet_write_string(sheet, 4, 1, "Café", nullptr);
    worksheet_write_string(sheet, 6, 1, "Dock Road", nullptr);
    for (const auto& [row, lat, lon] : {std::tuple(3, 52.1, 5.25), {4, 52.35, 4.9}, {6, 51.9, 4.45}}) {
        worksheet_write_number(sheet, row, 2, lat, nullptr);
        worksheet_write_number(sheet, row, 3, lon, nullptr);
    }
    worksheet_write_number(sheet, 3, 4, 1234.5, nullptr);
    worksheet_write_formula_num(sheet, 4, 4, "=4*5", nullptr, 20);
    worksheet_write_string(sheet, 6, 4, "0,75", nullptr);
    REQUIRE(workbook_close(book) == LXW_NO_ERROR);

    gives_clean_plan("", ", sheet: Stores", "t.xlsx");
    gives_clean_plan("", "", "t.xlsx");
    plan_table("", ", sheet: Store", "t.xlsx").says(2, {"Did you mean \"Stores\""});
    plan_table("\xD0\xCF\x11\xE0....", "", "t.xls").says(2, {"Save it as .xlsx"});
    plan_table("PK\x03\x04 cut short", "", "t.xlsx").says(2, {"damaged"});
    plan_table(workbook_of(std::string(std::size_t{129} << 20U, ' ')), "", "t.xlsx")
        .says(2, {"limit of 128 MB"});
}

TEST_CASE_FIXTURE(Workspace, "positions in degrees and minutes, or with letters") {
    const std::string scenario = "depot: {lat: 43 12 N, lon: 79.8 W}\nretailers: {file: t.csv}\n" + settings;
    for (const char* table :
         {"lat;lon;demand\n43°14'04.8\"N;79°50'11.4\"W;1\n", "lat;lon;demand\nN 43 14,08;-79:50:11.4;1\n",
          "position;demand\n79° 50.19′ W, 43° 14.08′ N;1\n",
          "Latitude (N);Longitude (W);demand\n43.2346667;79.8365;1\n"}) {
        write("t.csv", table);
        const auto positions = load(scenario).scenario.positions;
        CHECK(positions[0].y == near(43.2));
        CHECK(positions[1].y == near(43.2346667, 1e-8));
        CHECK(positions[1].x == near(-79.8365));
    }
    plan_table("lat,lon,demand\n5.1 E,52 N,1\n").says(2, {"t.csv:2", "swapped"});
    plan_table("lat,lon,demand\n52 75 N,5,1\n").says(2, {"t.csv:2", "degrees"});
    gives_clean_plan(clean + "Unknown,0,0,1\nLost,#N/A,#N/A,1\n", ", skip_incomplete: true");
}

TEST_CASE_FIXTURE(Workspace, "the row with the depot's id is the depot") {
    write("t.csv", "id,x,y,demand\nA,12,4,4\nDC,3,4,0\n");
    CHECK(plan("depot: {id: DC}\nretailers: t.csv\n" + settings).total() == near(12));
}

TEST_CASE_FIXTURE(Workspace, "an encoding that holds back a letter loses none") {
    write("t.csv", "x,y,demand,id\n1,2,3,Hanoi");
    CHECK(load("depot: {x: 0, y: 0}\nretailers: {file: t.csv, encoding: windows-1258}\n" + settings)
              .scenario.retailers[0]
              .id == "Hanoi");
}

TEST_CASE_FIXTURE(Workspace, "likely mistakes get a warning") {
    plan_table(replaced(clean, "lat,lon", "lon,lat")).says(0, {"swapped"});
    plan_table(clean + "Unknown,0,0,1\n").says(0, {"t.csv:5", "0,0"});
    plan_table(clean + "Lost,12,100,1\n").says(0, {"t.csv:5", "far from all the others"});
    plan_table(replaced(clean, "demand", "Demand (per week)")).says(0, {"retailers.demand_per to week"});
    plan_table(replaced(replaced(clean, ",5.", ",-5."), ",4.", ",-4."))
        .says(0, {"depot", "other sign of its longitude"});
    write("t.csv", replaced(clean, "lat,lon", "y,x"));
    plan("depot: {x: 5, y: 52}\nretailers: t.csv\n" + settings, "--iterations 0")
        .says(0, {"look like degrees"});
    plan(one_shop, "--set costs.holding=1e-9 --set fleet.capacity=1e6").says(0, {"one time unit"});
}

}  // namespace
}  // namespace milkrun::planner
