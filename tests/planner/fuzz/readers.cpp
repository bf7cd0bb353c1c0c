#include "planner/fuzz/readers.hpp"

#include "milkrun/planner/input/network/matrix_checks.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/network/vrplib.hpp"
#include "milkrun/planner/input/plan/plan_file.hpp"
#include "milkrun/planner/input/plan/schedule_file.hpp"
#include "milkrun/planner/input/retailers/retailer_table.hpp"
#include "milkrun/planner/input/scenario/scenario_file.hpp"
#include "milkrun/planner/input/survey/draft.hpp"
#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/terminal.hpp"
#include "milkrun/planner/support/text.hpp"
#include "planner/archive.hpp"

namespace milkrun::planner {
namespace {

constexpr const char* small_scenario = R"(version: 1
name: "Seed"
units: {time: day, distance: km}
depot: {lat: 52, lon: 5}
retailers:
  - &first {id: A, lat: 52.1, lon: 5.2, demand: 4, storage: 20}
  - {<<: *first, id: B, demand: '2.5', holding: 2, max_interval: 3}
distance: {scale: 1.2}
costs: {holding: 1, per_route: 5, per_distance: [{up_to: 10, rate: 2}, {rate: 1}]}
fleet:
  - {name: van, capacity: 10, speed: 50, stop_time: 0.5, shift: 8}
  - {name: truck, capacity: 30, max_routes: 1}
policy: {max_frequency: 1, split_deliveries: true, intervals: [1, 2], base_rate: 0.5}
calendar: {start: 2027-01-04, days: 5, workdays: [mon, fri]}
solver: {method: search, seed: 1, sectors: paper}
what_if:
  cases: [{name: fuel, set: {costs.per_distance: +20%, fleet.van.capacity: 12, retailers.A.demand: -50%}}]
  sweep: {costs.holding: [1, 2]}
)";

constexpr const char* week_scenario = R"(depot: {x: 0, y: 0, opens: 5, closes: "22:00"}
retailers:
  - {id: A, x: 9, y: 0, demand: 4, days: [mon, wed], opens: 07:30, closes: 2 pm, stop_time: 15 min, visits: 2}
  - {id: B, x: 0, y: 9, demand: 6, days: Mon-Fri except Tu, safety_stock: 5}
costs: {holding: 1, holding_on: closing}
fleet: {name: van, capacity: 50, trucks: 4, per_truck: 100, load_time: "0:30", max_trips: 2}
policy: {max_frequency: 1, safety_cover: 0.5}
calendar: {start: 2027-01-04, workdays: MTWThF, sales: {sat: 1.5}}
schedule: {weeks: 2, same_weekdays: false}
what_if:
  cases: [{set: {fleet.trucks: -10%, retailers.A.closes: 11h30, retailers.days: daily, calendar.sales.fri: +5%}}]
)";

void read_source(const RetailerSource& source) {
    Diagnostics diagnostics;
    const Sites sites = read_retailers(source, diagnostics);
    diagnostics.stop_if_failed();
    warn_of_odd_positions(sites, {{"depot", {5, 52}}}, diagnostics);
}

TableSource source_of(std::string_view bytes) {
    return {.open =
                [bytes] {
                    return File{"t.csv", std::string(bytes)};
                },
            .skip_incomplete = bytes.size() % 2 == 1};
}

void read_store_list(const std::string& bytes) {
    read_source({.list = source_of(bytes)});
}

/// Stores, tanks and lines, parted by bars; or else lines alone.
void read_history(const std::string& bytes) {
    const Words parts = split(bytes, '|');
    RetailerSource source{.list = source_of(parts.front()), .history = HistorySource()};
    if (parts.size() > 1) source.history->lines = source_of(parts.back());
    if (parts.size() > 2) source.joins = {source_of(parts[1])};
    source.history->lines.where = {{"kind", {"sale", "2027-01-04"}}};
    read_source(source);
}

void read_matrix(const std::string& bytes) {
    Diagnostics diagnostics;
    const MatrixSites sites{
        .ids = {"depot", "A"}, .positions = {{5, 52}, {5.1, 52}}, .on_globe = bytes.size() % 2 == 1};
    for (const Measure measure : {Measure::distance, Measure::time}) {
        const Matrix matrix = bytes.starts_with('{')
                                  ? read_router_reply({"m.json", bytes}, sites, measure, diagnostics)
                                  : read_matrix_table({"m.csv", bytes}, {}, sites, measure, diagnostics);
        warn_of_placeholders(matrix.cells, sites.ids, "m", measure, diagnostics);
        warn_of_long_times(matrix.cells, sites, "m", diagnostics);
        hold_against_positions(matrix.cells, sites, 1, "m", diagnostics);
    }
}

/// What `init` writes must be YAML, whatever the tables hold.
void survey_tables(const std::string& bytes) {
    std::vector<File> files;
    for (const std::string_view part : split(bytes, '|')) files.push_back({"t.csv", std::string(part)});
    Diagnostics diagnostics;
    const std::string draft = draft_sites(survey_files(std::move(files), diagnostics), ".", diagnostics);
    try {
        static_cast<void>(parse_document({"s.yaml", draft}, diagnostics));
    } catch (const InputError& failure) {
        throw std::logic_error(failure.what() + draft);
    }
}

/// Checksums would stop nearly every changed archive, so other input is packed as a workbook's XML.
void read_any_workbook(const std::string& bytes) {
    Words parts = split(bytes, '|');
    parts.resize(3);
    read_store_list(bytes.starts_with("PK")
                        ? bytes
                        : workbook_of(std::string(parts[0]), std::string(parts[1]), std::string(parts[2])));
}

void read_instance(const std::string& bytes) {
    Diagnostics diagnostics;
    static_cast<void>(read_vrplib({"i.vrp", bytes}, diagnostics));
}

void read_scenario(const std::string& bytes) {
    if (bytes.find_first_of("/\\") != std::string::npos) throw InputError("the fuzzer may not name files");
    Diagnostics diagnostics;
    ScenarioFile file({"no-such-folder/s.yaml", bytes}, diagnostics, true);
    const WhatIf what_if = file.load().what_if;
    if (!what_if.cases.empty()) static_cast<void>(file.load(what_if.cases.front().set));
}

void read_schedule(const std::string& bytes) {
    Diagnostics diagnostics;
    static const inventory::Scenario scenario =
        ScenarioFile({"s.yaml", week_scenario}, diagnostics).load().scenario;
    static_cast<void>(read_plan_or_schedule({"w.csv", bytes}, scenario, diagnostics));
}

void read_dimacs(const std::string& bytes) {
    Diagnostics diagnostics;
    static_cast<void>(ScenarioFile({"a.dat", bytes}, diagnostics).load());
}

void read_and_check_plan(const std::string& bytes) {
    Diagnostics diagnostics;
    static const inventory::Scenario scenario =
        ScenarioFile({"s.yaml", small_scenario}, diagnostics).load().scenario;
    const inventory::Plan plan = inventory::check(
        scenario,
        read_plan({bytes.starts_with("Route #") ? "p.sol" : "p.csv", bytes}, scenario, diagnostics));
    static_cast<void>(plan_json(scenario, plan) + plan_text(scenario, plan, true));
}

}  // namespace

std::span<const FuzzedReader> fuzzed_readers() {
    static const std::string rows =
        R"(<row r="2"><c t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c><c t="inlineStr"><is><t>demand</t></is></c><c t="str"><v>opens</v></c></row>)"
        R"(<row><c s="0"><v>7</v></c><c t="str"><v>52.1, 5.2</v></c><c><f>1+1</f><v>2</v></c><c s="1"><v>0.25</v></c><c r="F3" t="b"><v>1</v></c></row>)";
    static const std::string strings =
        "<si><t>id</t></si><si><r><t>posi</t></r><r><t>_x0074_ion</t></r></si>";
    static const std::string styles =
        R"(<numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[h]:mm\h"/></numFmts>)"
        R"(<cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>)";
    static const std::string three_tables =
        "store,x,y\n07,1,2\nB,3,4\n|store,storage,days\n7,5,MWF\n7,6,MWF\n|"
        "store;date;qty;kind\nB;13/01/2027;1,5;sale\n07;01/02/2027 "
        "7:30;2;Sale\nB;2/2/27;4;gift\nTotal;;7,5;sale\n";
    // NOLINTBEGIN(bugprone-suspicious-missing-comma): long samples span several literals.
    static const std::vector<FuzzedReader> readers{
        {"table",
         read_store_list,
         {"id,name,lat,lon,demand,storage\nA,\"Dock\n\"\"Road\"\"\",52.1,5.2,4,\nB,b,52.2,5.3,\"1,234.5\","
          "9\nTotal,,,,1238.5,\n",
          "sep=;\r\nTitle\r\nid;position;Qty\r\n007;POINT (5.2 52.1);1.234,5\r\n\xE9;52,1 5,2;1 000\r\n",
          "id,Latitude (S),lon,demand\nA,43 14 04.8,W 79:50.2,(0)\nB,43.2,79.8 W,1\n",
          "id,x,y,demand,days,opens,closes,stop_time (min),visits,safety_stock\nA,1,2,3,\"Mo, "
          "We-Fr\",7h30,2:30 PM,20,0.5,1\nB,2,1,3,not Sun,0730,\"17,5\",1 h 5 min,,\n"}},
        {"history",
         read_history,
         {three_tables,
          "store,position,date,qty,kind\nA,52.1N 5.2E,4 Jan 27,3,sale\nA,52.1N 5.2E,20270109,1-,sale\n"}},
        {"survey",
         survey_tables,
         {three_tables, "Store code;GPS;Cases\nDC;52.0, 5.0;\nA;52.1, 5.2;4|,DC,A\nDC,0,3\nA,4,0\n"}},
        {"matrix",
         read_matrix,
         {",depot,A\ndepot,0,3.5\nA,,0\n", "from,to,km,minutes\ndepot,A,9,12\nB,A,1,2\n",
          R"({"code": "Ok", "distances": [[0, 10.5], [null, -0.1]], "durations": [[0, 60], [9, 0]], "sources": [{"location": [5.1, 52], "distance": 3}, {"location": [5, 52]}]})",
          R"({"sources_to_targets": [[{"distance": 0, "time": 0}, {"distance": 7, "time": 9}], [{"distance": null}, {"time": 0}]], "targets": [{"lat": 52, "lon": 5}, {"lat": 52, "lon": 5.1}], "units": "miles"})"}},
        {"workbook",
         read_any_workbook,
         {rows + '|' + strings + '|' + styles, workbook_of(rows, strings, styles)}},
        {"vrplib",
         read_instance,
         {"NAME : a\nTYPE : CVRP\nDIMENSION : 2\nCAPACITY : 5\nEDGE_WEIGHT_TYPE : "
          "EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n-1\nEOF\n",
          "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
          "LOWER_ROW\nEDGE_WEIGHT_SECTION\n1\n2 3\nDEMAND_SECTION\n1 2\n2 0\n3 1\nDEPOT_SECTION\n2\n"}},
        {"scenario", read_scenario, {small_scenario, week_scenario}},
        {"schedule",
         read_schedule,
         {R"({"format": "milkrun-schedule", "version": 1, "repeats": true, "days": 10, "trips": [{"day": 0, "truck": "van 1", "vehicle": "van", "start": 5.5, "stops": [{"retailer": "A", "quantity": 10, "time": 7.5}, "B"]}]})",
          "day,date,week,weekday,truck,vehicle,trip,start,stop,retailer,quantity\n0,2027-01-04,1,Mon,van "
          "1,van,1,06:00,1,A,4\n,12/01/27,,,van 1,,,9 am,,B,\n",
          "weekday;truck;retailer\nMon-Wed;T;A\nFri;T;B\n",
          R"({"repeats": false, "days": 5, "trips": [{"day": 1, "date": "2027-01-05", "stops": ["A"]}]})",
          "day,truck,retailer,quantity,stock_before\n1,T,A,4,0\n",
          "Day 1\nRoute 1: 0 - A ( 15 ) - B ( 4 ) - 0\nRoute 2: 0 - 0\n20\n2.00\n6.00\n28.00\nA "
          "processor\n1.5\n"}},
        {"dimacs", read_dimacs, {"3 2 20 2\n0 0.0 0.0 20 10 0.10\n1 3 4 5 10 0 5 1\n2 6 8 7 14 0 6 2\n"}},
        {"plan",
         read_and_check_plan,
         {R"({"format": "milkrun-plan", "version": 1, "routes": [{"id": "R1", "vehicle": "van", "interval": 1, "stops": [{"retailer": "A", "rate": 4}, "B"]}]})",
          "route,retailer,interval,rate,vehicle\n1,A,2,3,van\n'=2,A,,,\n'=2,B,1,2.5,truck\n",
          "Tour;Seq;Store No\nT1;0;Depot\n;2;A\n;1;B\n", "Route #1: 1 2\nCost 5\n"}}};
    // NOLINTEND(bugprone-suspicious-missing-comma)
    return readers;
}

}  // namespace milkrun::planner
