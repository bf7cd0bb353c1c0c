#include "milkrun/planner/input/plan/schedule_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

struct ScheduleField {
    std::string_view name;
    std::optional<std::size_t> ScheduleColumns::*column;
    std::string_view synonyms;  ///< Folded. They count only where no column has the name itself.
};

constexpr std::array<ScheduleField, 12> schedule_fields{{
    {"day", &ScheduleColumns::day, "days deliveryday deliverydays"},
    {"date", &ScheduleColumns::date, "deliverydate"},
    {"week", &ScheduleColumns::week, "weekno"},
    {"weekday", &ScheduleColumns::weekday, "weekdays dayofweek"},
    {"truck", &ScheduleColumns::truck, "truckid truckno"},
    {"vehicle", &ScheduleColumns::vehicle, "vehicletype"},
    {"trip", &ScheduleColumns::trip, "tripno"},
    {"start", &ScheduleColumns::start, "starttime"},
    {"stop", &ScheduleColumns::stop, "stopno sequence"},
    {"retailer", &ScheduleColumns::retailer, "retailerid store customer"},
    {"quantity", &ScheduleColumns::quantity, "qty"},
    {"stockbefore", &ScheduleColumns::stock, "stockonarrival"},
}};

std::vector<std::size_t> columns_headed(const Table& table, const Words& keys) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < table.columns(); ++column) {
        if (std::count(keys.begin(), keys.end(), heading_key(table.heading(column))) > 0)
            found.push_back(column);
    }
    return found;
}

bool is_schedule_heading(std::string_view cell) {
    const std::string key = heading_key(cell);
    return std::any_of(schedule_fields.begin(), schedule_fields.end(), [&](const ScheduleField& field) {
        const Words synonyms = split(field.synonyms, ' ');
        return key == field.name || std::count(synonyms.begin(), synonyms.end(), key) > 0;
    });
}

}  // namespace

Table open_schedule_table(File file, Diagnostics& diagnostics) {
    return read_table(std::move(file), {.usual_sheet = "Stops"}, is_schedule_heading, diagnostics);
}

ScheduleColumns find_schedule_columns(const Table& table, Diagnostics& diagnostics) {
    ScheduleColumns columns;
    for (const ScheduleField& field : schedule_fields) {
        std::vector<std::size_t> found = columns_headed(table, {field.name});
        if (found.empty()) found = columns_headed(table, split(field.synonyms, ' '));
        if (!found.empty()) columns.*field.column = found.front();
        if (found.size() > 1)
            diagnostics.error(table.header_place(),
                              fmt::format("two columns could be the {}. Rename one.", field.name));
    }
    return columns;
}

}  // namespace milkrun::planner
