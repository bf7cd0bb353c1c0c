#include "milkrun/planner/output/schedule/text_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"
#include "milkrun/planner/output/text_table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;
using inventory::Schedule;
using inventory::TimedTrip;

// What is shown without --full.
constexpr std::size_t most_truck_rows = 20;
constexpr std::size_t most_trips = 20;
constexpr std::size_t most_listed_drops = 30;

/// Empty in a schedule without times, so that its column is left out.
std::string duration_text(double hours, bool timed) {
    return timed ? fmt::format("{:.1f}", hours) : "";
}

/// "07:15 A (4), 08:00 B (2.5)".
std::string stops_text(const Scenario& scenario, const TimedTrip& trip, bool timed) {
    std::vector<std::string> stops;
    for (const inventory::TimedStop& stop : trip.stops) {
        const std::string time = timed ? clock_time(stop.time) + ' ' : "";
        stops.push_back(
            fmt::format("{}{} ({})", time, scenario.retailers[stop.retailer].id, amount(stop.quantity)));
    }
    return joined(stops, ", ");
}

std::string visits_text(const Scenario& scenario, const TimedTrip& trip) {
    std::vector<std::string> ids;
    for (const inventory::TimedStop& stop : trip.stops) ids.push_back(scenario.retailers[stop.retailer].id);
    return shortened(joined(ids, ", "), most_name_columns);
}

/// The indices of the trips to show, by truck. Unless `full`, they are those of the first days.
std::vector<std::size_t> trips_to_show(std::span<const TimedTrip> trips, bool full) {
    std::size_t count = full ? trips.size() : std::min(most_trips, trips.size());
    if (count < trips.size()) {
        const int cut_day = trips[count].day;
        const auto of_whole_days = std::count_if(trips.begin(), trips.end(),
                                                 [&](const TimedTrip& trip) { return trip.day < cut_day; });
        if (of_whole_days > 0) count = of_whole_days;
    }
    std::vector<std::size_t> shown(count);
    std::iota(shown.begin(), shown.end(), 0);
    std::stable_sort(shown.begin(), shown.end(),
                     [&](std::size_t a, std::size_t b) { return trips[a].truck < trips[b].truck; });
    return shown;
}

}  // namespace

std::string schedule_cost_table(const Scenario& scenario, const Schedule& schedule) {
    TextTable table("lrrr", 1);
    table.add(
        {"Cost " + std::string(scenario.units.currency.empty() ? "" : "in ") + cost_unit(scenario.units),
         schedule.repeats ? "Schedule" : "Dispatch", "Fixed routes", "Difference"});
    for (const CostLine& line : cost_lines(schedule)) {
        table.add({line.is_sum ? line.label : "  " + line.label, money(line.own),
                   line.fixed ? money(*line.fixed) : "", line.difference()});
    }
    return table.text();
}

std::string truck_use_table(const Scenario& scenario, const Schedule& schedule, bool full) {
    const bool timed = is_timed(schedule);
    const std::size_t shown =
        full ? schedule.trucks.size() : std::min(most_truck_rows, schedule.trucks.size());
    TextTable table("llrrrrrr", 2);
    table.add({"Truck", "Depot", "Trips", "Length", "Fill", "Hours", "Longest", "Shift"});
    table.add({"", "", "", plural(scenario.units.distance), "", "a day", "day", ""});
    for (const inventory::Truck& truck : std::span(schedule.trucks).first(shown)) {
        const std::optional<double> shift = scenario.fleet[truck.vehicle].shift;
        const double longest = *std::max_element(truck.hours.begin(), truck.hours.end());
        table.add({truck.name, scenario.more_depots.empty() ? "" : scenario.depot(truck.depot).id,
                   std::to_string(truck.trips), amount(truck.length), percent(truck.mean_fill),
                   duration_text(truck.mean_hours, timed), duration_text(longest, timed),
                   shift ? duration_text(*shift, timed) : ""});
    }
    std::string text = '\n' + table.text();
    if (shown < schedule.trucks.size())
        text += fmt::format("These are the first {} of {} trucks.\n", shown, schedule.trucks.size());
    return text;
}

std::string day_work_table(const Scenario& scenario, const Schedule& schedule) {
    const bool timed = is_timed(schedule);
    TextTable table("rlrrrrr", 2);
    table.add({"Day", "", "Trucks", "Trips", "Load", "Length", "Hours"});
    table.add({"", "", "", "", plural(scenario.units.quantity), plural(scenario.units.distance)});
    for (int index = 0; index < std::ssize(schedule.days); ++index) {
        const inventory::CycleDay& day = schedule.days[index];
        table.add({std::to_string(index), day_label(schedule, index), std::to_string(day.trucks),
                   std::to_string(day.trips), amount(day.load), amount(day.length),
                   duration_text(day.hours, timed)});
    }
    return '\n' + table.text();
}

std::string timed_trip_table(const Scenario& scenario, const Schedule& schedule,
                             std::span<const TimedTrip> trips, bool full) {
    const inventory::Units& units = scenario.units;
    const bool timed = is_timed(schedule);
    const std::vector<std::size_t> shown = trips_to_show(trips, full);
    std::size_t drops = 0;
    for (const TimedTrip& trip : trips) drops += trip.stops.size();
    const bool with_drops = full || drops <= most_listed_drops;
    TextTable table("lllrrrl", 2);
    table.add({"Truck", "Day", "Time", "Length", "Load", "Stops", with_drops ? "Drops" : "Visits"});
    table.add({"", "", "", plural(units.distance), plural(units.quantity), "",
               with_drops ? plural(units.quantity) : ""});
    const TimedTrip* before = nullptr;
    for (const std::size_t index : shown) {
        const TimedTrip& trip = trips[index];
        const bool same_truck = before != nullptr && before->truck == trip.truck;
        const bool same_day = same_truck && before->day == trip.day;
        table.add({same_truck ? "" : schedule.trucks[trip.truck].name,
                   same_day ? "" : day_label(schedule, trip.day),
                   timed ? clock_time(trip.start) + '-' + clock_time(trip.end) : "", amount(trip.length),
                   amount(trip.load), std::to_string(trip.stops.size()),
                   with_drops ? stops_text(scenario, trip, timed) : visits_text(scenario, trip)});
        before = &trip;
    }
    const bool all_trips = shown.size() == trips.size();
    std::string text = '\n' + table.text();
    if (!all_trips) text += fmt::format("These are the first {} of {} trips. ", shown.size(), trips.size());
    return with_drops && all_trips
               ? text
               : text + "For every drop, add --full or -o " + noun_for(schedule) + ".html.\n";
}

std::string retailer_days_table(const Scenario& scenario, const Schedule& schedule) {
    TextTable table("llllrrrr", 2);
    table.add({"Retailer", "Name", "Days", "Drops", "Opening", "Safety", "Peak", "Closing"});
    table.add({"", "", "", plural(scenario.units.quantity), "stock", "stock", "stock", "stock"});
    for (std::size_t index = 0; index < schedule.stocks.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        const inventory::StockCycle& stock = schedule.stocks[index];
        if (retailer.demand <= 0) continue;
        table.add({retailer.id, shortened(retailer.name, most_name_columns), days_text(schedule, stock.days),
                   drops_text(schedule, stock), amount(stock.opening),
                   stock.safety > 0 ? amount(stock.safety) : "", amount(stock.peak),
                   schedule.repeats ? "" : amount(stock.closing)});
    }
    return '\n' + table.text();
}

}  // namespace milkrun::planner
