#include "milkrun/planner/input/plan/schedule_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "milkrun/planner/input/retailers/columns.hpp"
#include "milkrun/planner/input/table/headings.hpp"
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
    {"stop", &ScheduleColumns::stop, "stopno stopnumber seq sequence"},
    {"retailer", &ScheduleColumns::retailer, "retailerid store customer"},
    {"quantity", &ScheduleColumns::quantity, "qty"},
    {"stockbefore", &ScheduleColumns::stock, "stockonarrival"},
}};

bool is_schedule_heading(std::string_view cell) {
    const std::string key = heading_key(cell);
    return std::any_of(schedule_fields.begin(), schedule_fields.end(), [&](const ScheduleField& field) {
        return key == field.name || is_listed(key, field.synonyms);
    });
}

}  // namespace

Table open_schedule_table(File file, Diagnostics& diagnostics) {
    return read_table(std::move(file), {.usual_sheet = "Stops"}, is_schedule_heading, diagnostics);
}

ScheduleColumns find_schedule_columns(const Table& table, Diagnostics& diagnostics) {
    ScheduleColumns columns;
    for (const ScheduleField& field : schedule_fields) {
        std::vector<std::size_t> found = columns_headed(table, field.name);
        if (found.empty()) found = columns_headed(table, field.synonyms);
        if (!found.empty()) columns.*field.column = found.front();
        if (found.size() > 1)
            diagnostics.error(table.header_place(),
                              fmt::format("two columns could be the {}. Rename one.", field.name));
    }
    if (!columns.retailer) {
        const auto usual =
            columns_where(table, [&](std::size_t column) { return is_id_heading(table.heading(column)); });
        if (usual.size() == 1) columns.retailer = usual.front();
    }
    return columns;
}

}  // namespace milkrun::planner
