#include "milkrun/planner/input/plan/schedule_json.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/plan/json_fields.hpp"
#include "milkrun/planner/input/time/hours.hpp"

namespace milkrun::planner {
namespace {

using Json = nlohmann::json;

constexpr int schedule_version = 1;

void check_cycle(const JsonFields& fields, const Json& schedule, int days) {
    if (JsonFields::has(schedule, "repeats") && schedule["repeats"] != true) {
        fields.fail("repeats",
                    "is not true, so these trips are for some days only. Give a cycle of weeks that repeats, "
                    "as `milkrun schedule -o schedule.json` writes it.");
        return;
    }
    const std::optional<double> given = fields.number(schedule, "days", "", Range::positive);
    if (!given || *given == days) return;
    fields.fail("days", fmt::format("is {}, but the scenario's cycle has {}. Set schedule.weeks and "
                                    "calendar.workdays to those that the schedule was made for.",
                                    inventory::figure(*given), inventory::counted(days, "working day")));
}

int read_day(const JsonFields& fields, const Json& trip, const std::string& path, int days) {
    const double day =
        JsonFields::has(trip, "day") && trip["day"].is_number() ? trip["day"].get<double>() : -1;
    if (day >= 0 && day < days && day == std::floor(day)) return static_cast<int>(day);
    fields.fail(path + "day", fmt::format("is missing, or is no day of the cycle. Give a whole number from 0 "
                                          "to {}, or raise schedule.weeks.",
                                          days - 1));
    return 0;
}

/// A number is taken as it is, even past the end of the day, which is for the check to find.
std::optional<double> read_hour(const JsonFields& fields, const Json& object, const char* key,
                                const std::string& path) {
    if (!JsonFields::has(object, key) || !object[key].is_string())
        return fields.number(object, key, path, Range::not_negative);
    const std::string text = object[key].get<std::string>();
    const Reading<double> time = parse_time(text);
    if (!time.value) fields.fail(path + key, quote(text) + ' ' + time.fault);
    return time.value;
}

}  // namespace

bool is_schedule_json(const Json& document) {
    if (document.contains("format")) return document["format"] == "milkrun-schedule";
    return document.contains("trips") && !document.contains("routes");
}

inventory::GivenTrips read_schedule_json(const Json& schedule, const std::string& file, int days,
                                         Diagnostics& diagnostics) {
    const JsonFields fields(file, "Give a schedule as `milkrun schedule -o schedule.json` writes it.",
                            diagnostics);
    fields.check_version(schedule, schedule_version);
    diagnostics.stop_if_failed();
    check_cycle(fields, schedule, days);
    diagnostics.stop_if_failed();
    inventory::GivenTrips trips;
    for (const Json& trip : fields.list(schedule, "trips", "")) {
        const std::string path = fmt::format("trips[{}].", trips.size());
        inventory::GivenTrip given{.day = read_day(fields, trip, path, days),
                                   .truck = fields.text(trip, "truck", path).value_or(""),
                                   .vehicle = fields.text(trip, "vehicle", path),
                                   .start = read_hour(fields, trip, "start", path)};
        for (const Json& stop : fields.list(trip, "stops", path)) {
            const std::string stop_path = fmt::format("{}stops[{}].", path, given.stops.size());
            given.stops.push_back({fields.retailer(stop, stop_path),
                                   fields.number(stop, "quantity", stop_path, Range::not_negative),
                                   read_hour(fields, stop, "time", stop_path)});
        }
        trips.push_back(std::move(given));
    }
    return trips;
}

}  // namespace milkrun::planner
