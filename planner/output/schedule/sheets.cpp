#include "milkrun/planner/output/schedule/writers.hpp"

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/inputs.hpp"
#include "milkrun/planner/output/schedule/dispatch_wording.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"
#include "milkrun/planner/output/serving.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;
using inventory::Schedule;

void summary_rows(const Scenario& scenario, const Schedule& schedule, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    const std::string unit = cost_unit(units);
    const std::optional<inventory::FixedRoutes>& fixed = schedule.fixed_routes;
    const auto remark = [&](const std::string& label, const std::string& text) {
        if (!text.empty()) add({label, {}, {}, text});
    };
    add({"Figure", "Value", "On fixed routes", "Unit or remark"});
    remark("Scenario", scenario.name);
    for (const CostLine& line : cost_lines(schedule)) add({line.label, line.own, cell(line.fixed), unit});
    add({"Number of trucks", double(schedule.trucks.size()), fixed ? cell(fixed->trucks) : Cell()});
    for (const std::string& sentence : fixed_routes_sentences(schedule)) remark("Fixed routes", sentence);
    if (schedule.start) {
        add({"Cost of the start", cell(schedule.start->cost), {}, start_sentence(scenario, schedule)});
        add({"Retailers whose days changed", double(schedule.start->changed.size())});
    }
    if (!schedule.repeats) {
        remark("Today", today_sentence(schedule));
        remark("Shortages", shortage_sentence(schedule));
        remark("Schedule", following_sentence(scenario, schedule));
        remark("Changes", changes_sentence(schedule));
    }
    add({schedule.repeats ? "Working days in the cycle" : "Working days", double(schedule.days.size())});
    add({"Retailers", double(schedule.activity.retailers)});
    add({"Trips", schedule.activity.trips, {}, "per " + units.time});
    add({"Distance driven", schedule.activity.distance, {}, units.distance + '/' + units.time});
    add({"Mean stock", schedule.activity.mean_stock, {}, units.quantity});
    for (const auto& violation : schedule.violations) remark("Broken rule", violation.message);
    for (const std::string& note : schedule.notes) remark("Note", note);
    add({});
    for (const auto& [label, text] :
         describe_inputs(scenario, schedule.repeats ? Subject::schedule : Subject::dispatch))
        remark(label, text);
}

/// The cells with which the rows of a trip and of its stops begin.
Row trip_cells(const Scenario& scenario, const Schedule& schedule, const inventory::TimedTrip& trip,
               int number) {
    const inventory::CycleDay& day = schedule.days[trip.day];
    const inventory::Truck& truck = schedule.trucks[trip.truck];
    return {double(trip.day),
            day.date ? Cell(*day.date) : Cell(),
            double(week_number(day)),
            weekday_name(day.weekday),
            truck.name,
            scenario.fleet[truck.vehicle].name,
            double(number),
            clock_time(trip.start)};
}

void trip_rows(const Scenario& scenario, const Schedule& schedule, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    Row header{"Day",
               "Date",
               "Week",
               "Weekday",
               "Truck",
               "Vehicle",
               "Trip",
               "Loads at",
               "Leaves at",
               "Back at",
               "Stops",
               with_unit("Length", units.distance),
               with_unit("Load", units.quantity),
               units.currency.empty() ? "Cost" : with_unit("Cost", units.currency)};
    append_depot(header, scenario, std::nullopt);
    add(header);
    const std::vector<int> numbers = trip_numbers(schedule);
    for (std::size_t index = 0; index < schedule.trips.size(); ++index) {
        const inventory::TimedTrip& trip = schedule.trips[index];
        Row row = trip_cells(scenario, schedule, trip, numbers[index]);
        append(row, {clock_time(trip.departure), clock_time(trip.end), double(trip.stops.size()), trip.length,
                     trip.load, trip.cost});
        append_depot(row, scenario, schedule.trucks[trip.truck].depot);
        add(row);
    }
}

/// Nothing for a retailer without demand, whose stock is not followed.
Cell stock_before(const inventory::StockCycle& stock, int day) {
    const auto visit = std::find(stock.days.begin(), stock.days.end(), day) - stock.days.begin();
    return visit < std::ssize(stock.before) ? Cell(stock.before[visit]) : Cell();
}

void stop_rows(const Scenario& scenario, const Schedule& schedule, const RowSink& add) {
    Row header{"day",   "date", "week",     "weekday", "truck", "vehicle", "trip",
               "start", "stop", "retailer", "name",    "time",  "quantity"};
    if (!schedule.repeats) header.emplace_back("stock_before");
    append_depot(header, scenario, std::nullopt, "depot");
    add(header);
    const std::vector<int> numbers = trip_numbers(schedule);
    for (std::size_t index = 0; index < schedule.trips.size(); ++index) {
        const inventory::TimedTrip& trip = schedule.trips[index];
        const Row of_trip = trip_cells(scenario, schedule, trip, numbers[index]);
        double place = 0;
        for (const inventory::TimedStop& stop : trip.stops) {
            const inventory::Retailer& retailer = scenario.retailers[stop.retailer];
            ++place;
            Row row = of_trip;
            append(row, {place, retailer.id, retailer.name, clock_time(stop.time), stop.quantity});
            if (!schedule.repeats) row.push_back(stock_before(schedule.stocks[stop.retailer], trip.day));
            append_depot(row, scenario, schedule.trucks[trip.truck].depot);
            add(row);
        }
    }
}

void retailer_rows(const Scenario& scenario, const Schedule& schedule, const RowSink& add) {
    const std::string& unit = scenario.units.quantity;
    Row header{"Retailer",
               "Name",
               "Delivery days",
               with_unit("Opening stock", unit),
               with_unit("Safety stock", unit),
               with_unit("Peak stock", unit),
               with_unit("Storage", unit)};
    if (!schedule.repeats)
        append(header, {"Days left", with_unit("Closing stock", unit), with_unit("Target stock", unit)});
    if (schedule.start) header.emplace_back("Days changed");
    for (int day = 0; day < std::ssize(schedule.days); ++day) header.emplace_back(day_label(schedule, day));
    add(header);
    const std::vector<bool> changed = changed_retailers(schedule);
    for (std::size_t index = 0; index < schedule.stocks.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        const inventory::StockCycle& stock = schedule.stocks[index];
        if (retailer.demand <= 0) continue;
        Row row{retailer.id,  retailer.name, days_text(schedule, stock.days), stock.opening,
                stock.safety, stock.peak,    cell(retailer.storage)};
        if (!schedule.repeats) append(row, {stock.cover, stock.closing, cell(stock.target)});
        if (schedule.start) row.emplace_back(changed[index] ? "yes" : "no");
        Row drops(schedule.days.size());
        for (std::size_t visit = 0; visit < stock.days.size(); ++visit)
            drops[stock.days[visit]] = stock.drops[visit];
        append(row, drops);
        add(row);
    }
}

void truck_rows(const Scenario& scenario, const Schedule& schedule, const RowSink& add) {
    Row header{"Truck",     "Vehicle",   "Trips", with_unit("Length", scenario.units.distance),
               "Mean fill", "Mean hours"};
    for (int day = 0; day < std::ssize(schedule.days); ++day)
        header.emplace_back(with_unit(day_label(schedule, day), "h"));
    add(header);
    for (const inventory::Truck& truck : schedule.trucks) {
        Row row{truck.name,          scenario.fleet[truck.vehicle].name,
                double(truck.trips), truck.length,
                truck.mean_fill,     truck.mean_hours};
        row.insert(row.end(), truck.hours.begin(), truck.hours.end());
        add(row);
    }
}

/// The cells with which a shortage or a change begins.
Row retailer_day_cells(const Scenario& scenario, const Schedule& dispatch, int retailer, int day) {
    const inventory::CycleDay& entry = dispatch.days[day];
    return {double(day), entry.date ? Cell(*entry.date) : Cell(), weekday_name(entry.weekday),
            scenario.retailers[retailer].id, scenario.retailers[retailer].name};
}

void shortage_sheet(const Scenario& scenario, const Schedule& dispatch, const RowSink& add) {
    add({"Day", "Date", "Weekday", "Retailer", "Name", with_unit("Short by", scenario.units.quantity)});
    for (const inventory::Shortage& shortage : dispatch.shortages) {
        Row row = retailer_day_cells(scenario, dispatch, shortage.retailer, shortage.day);
        row.emplace_back(shortage.quantity);
        add(row);
    }
}

void change_sheet(const Scenario& scenario, const Schedule& dispatch, const RowSink& add) {
    const std::string& unit = scenario.units.quantity;
    add({"Day", "Date", "Weekday", "Retailer", "Name", "Change", with_unit("Scheduled", unit),
         with_unit("Now", unit)});
    for (const inventory::Followed::Change& change : dispatch.followed->changes) {
        Row row = retailer_day_cells(scenario, dispatch, change.retailer, change.day);
        append(row, {kind_of(change), change.scheduled, change.quantity});
        add(row);
    }
}

}  // namespace

Sheet stops_sheet(const Scenario& scenario, const Schedule& schedule) {
    return {"Stops", [&](const RowSink& add) { stop_rows(scenario, schedule, add); }};
}

std::vector<Sheet> schedule_sheets(const Scenario& scenario, const Schedule& schedule) {
    std::vector<Sheet> sheets{
        {"Summary", [&](const RowSink& add) { summary_rows(scenario, schedule, add); }},
        {"Trips", [&](const RowSink& add) { trip_rows(scenario, schedule, add); }},
        stops_sheet(scenario, schedule),
        {"Retailers", [&](const RowSink& add) { retailer_rows(scenario, schedule, add); }},
        {"Trucks", [&](const RowSink& add) { truck_rows(scenario, schedule, add); }}};
    if (schedule.repeats) add_serving_sheets(scenario, cost_to_serve(scenario, schedule), sheets);
    if (!schedule.shortages.empty())
        sheets.push_back({"Shortages", [&](const RowSink& add) { shortage_sheet(scenario, schedule, add); }});
    if (schedule.followed)
        sheets.push_back({"Changes", [&](const RowSink& add) { change_sheet(scenario, schedule, add); }});
    return sheets;
}

}  // namespace milkrun::planner
