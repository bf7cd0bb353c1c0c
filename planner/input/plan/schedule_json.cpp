#include "milkrun/planner/input/plan/schedule_json.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/plan/json_fields.hpp"
#include "milkrun/planner/input/time/dates.hpp"
#include "milkrun/planner/input/time/hours.hpp"

namespace milkrun::planner {
namespace {

using Json = nlohmann::json;

constexpr int schedule_version = 1;

void check_length(const JsonFields& fields, const Json& schedule, const DaySpan& span) {
    const std::optional<double> given = fields.number(schedule, "days", "", Range::positive);
    if (!given || *given == double(span.days.size())) return;
    fields.fail("days",
                fmt::format("is {}, but the scenario's {} has {}. Set {} and calendar.workdays to those that "
                            "the file was made for.",
                            inventory::figure(*given), span.noun,
                            inventory::counted(std::ssize(span.days), "working day"), span.length_key));
}

std::optional<std::chrono::sys_days> first_date(const Json& schedule) {
    for (const char* list : {"cycle", "trips"}) {
        if (!JsonFields::has(schedule, list) || !schedule[list].is_array()) continue;
        for (const Json& entry : schedule[list]) {
            const bool is_dated = JsonFields::has(entry, "date") && entry["date"].is_string();
            if (is_dated && JsonFields::has(entry, "day") && entry["day"] == 0)
                return parse_date(entry["date"].get<std::string>());
        }
    }
    return std::nullopt;
}

/// A dispatch holds only for the readings of its own morning.
void check_start(const JsonFields& fields, std::optional<std::chrono::sys_days> start, const DaySpan& span) {
    if (!start || start == span.days.front().date) return;
    fields.fail(
        "day 0",
        fmt::format("is {0}, which is not when the scenario's dispatch starts. Set dispatch.start to {0}.",
                    iso_date(start)));
}

int read_day(const JsonFields& fields, const Json& trip, const std::string& path, const DaySpan& span) {
    const double day =
        JsonFields::has(trip, "day") && trip["day"].is_number() ? trip["day"].get<double>() : -1;
    if (day >= 0 && day < double(span.days.size()) && day == std::floor(day)) return static_cast<int>(day);
    fields.fail(
        path + "day",
        fmt::format("is missing, or is no day of the {}. Give a whole number from 0 to {}, or raise {}.",
                    span.noun, span.days.size() - 1, span.length_key));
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

GivenDays read_schedule_json(const Json& schedule, const std::string& file,
                             const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const JsonFields fields(file, "Give a schedule as `milkrun schedule -o schedule.json` writes it.",
                            diagnostics);
    fields.check_version(schedule, schedule_version);
    diagnostics.stop_if_failed();
    const bool says_whether = JsonFields::has(schedule, "repeats");
    if (says_whether && !schedule["repeats"].is_boolean())
        fields.fail("repeats", "is neither true nor false.");
    const bool repeats = !says_whether || schedule["repeats"] != false;
    const DaySpan span(scenario, repeats);
    const std::optional<std::chrono::sys_days> start = first_date(schedule);
    check_length(fields, schedule, span);
    if (!repeats) check_start(fields, start, span);
    diagnostics.stop_if_failed();
    inventory::GivenTrips trips;
    for (const Json& trip : fields.list(schedule, "trips", "")) {
        const std::string path = fmt::format("trips[{}].", trips.size());
        inventory::GivenTrip given{.day = read_day(fields, trip, path, span),
                                   .truck = fields.text(trip, "truck", path).value_or(""),
                                   .vehicle = fields.text(trip, "vehicle", path),
                                   .start = read_hour(fields, trip, "start", path),
                                   .depot = fields.text(trip, "depot", path)};
        for (const Json& stop : fields.list(trip, "stops", path)) {
            const std::string stop_path = fmt::format("{}stops[{}].", path, given.stops.size());
            given.stops.push_back({fields.retailer(stop, stop_path),
                                   fields.number(stop, "quantity", stop_path, Range::not_negative),
                                   read_hour(fields, stop, "time", stop_path)});
        }
        trips.push_back(std::move(given));
    }
    return {std::move(trips), repeats, start};
}

}  // namespace milkrun::planner
