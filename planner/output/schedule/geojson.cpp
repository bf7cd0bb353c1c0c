#include "milkrun/planner/output/schedule/writers.hpp"

#include <fmt/core.h>

#include "milkrun/planner/output/geojson.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;
using inventory::Schedule;

void write_features(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    const std::vector<int> numbers = trip_numbers(schedule);
    for (std::size_t index = 0; index < schedule.trips.size(); ++index) {
        const inventory::TimedTrip& trip = schedule.trips[index];
        std::vector<int> visited;
        for (const inventory::TimedStop& stop : trip.stops) visited.push_back(stop.retailer);
        const std::string id =
            fmt::format("day {}, {}, trip {}", trip.day, schedule.trucks[trip.truck].name, numbers[index]);
        write_tour_feature(json, scenario, schedule.trucks[trip.truck].depot, visited, "trip", id, [&] {
            write_trip_figures(json, scenario, schedule, trip, numbers[index]);
            json.member("stops", trip.stops.size());
        });
    }
    write_site_features(json, scenario, [&](std::size_t retailer) {
        const inventory::StockCycle& stock = schedule.stocks[retailer];
        json.key("days").numbers(stock.days);
        json.member("weekdays", days_text(schedule, stock.days));
        json.key("drops").numbers(stock.drops);
    });
}

}  // namespace

std::string schedule_geojson(const Scenario& scenario, const Schedule& schedule) {
    return feature_collection([&](JsonWriter& json) { write_features(json, scenario, schedule); });
}

}  // namespace milkrun::planner
