#include "milkrun/planner/input/table/time_cells.hpp"

#include <cmath>

#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::hours_in_a_day;

constexpr std::chrono::sys_days spreadsheet_epoch = std::chrono::year(1899) / 12 / 30;
/// A number is taken for a date from 1950 to 2099.
constexpr double first_spreadsheet_day = 18'264;
constexpr double last_spreadsheet_day = 73'050;
/// Fewer days under a time's format are no date, but hours that were typed as a number.
constexpr double first_likely_date = 366;

constexpr const char* date_fault = "is a date in the spreadsheet, and no time. Type it as in 7:30.";
constexpr const char* days_fault =
    "has the format of a time, but is not within one day. Type it with a colon, as in 7:30.";

/// To the second, so that 07:30 is exactly 7.5.
double hours_of(double days) {
    return std::round(days * hours_in_a_day * seconds_in_an_hour) / seconds_in_an_hour;
}

}  // namespace

Reading<double> time_in(const Table& table, std::size_t row, std::size_t column) {
    const CellKind kind = table.kind(row, column);
    if (!is_moment(kind)) return parse_time(table.cell(row, column));
    const double days = plain_number(table.cell(row, column)).value_or(0);
    if (kind == CellKind::date) return {{}, date_fault};
    if (days >= 0 && days <= 1) return {hours_of(days)};
    if (days < 0 || (kind == CellKind::time && days < first_likely_date)) return {{}, days_fault};
    if (days == std::floor(days)) return {{}, date_fault};
    return {hours_of(days - std::floor(days))};
}

Reading<double> duration_in(const Table& table, std::size_t row, std::size_t column, double per_hour) {
    if (is_moment(table.kind(row, column))) return time_in(table, row, column);
    return parse_duration(table.cell(row, column), per_hour);
}

DateReadings date_readings_in(const Table& table, std::size_t row, std::size_t column) {
    const std::string_view cell = table.cell(row, column);
    const double days = plain_number(cell).value_or(0);
    if (days < first_spreadsheet_day || days > last_spreadsheet_day) return date_readings(cell);
    const std::chrono::sys_days date = spreadsheet_epoch + std::chrono::days(static_cast<int>(days));
    return {date, date, date};
}

std::vector<std::chrono::sys_days> dates_in(const Table& table, std::size_t row, std::size_t column) {
    const auto [day_first, month_first, year_first] = date_readings_in(table, row, column);
    std::vector<std::chrono::sys_days> dates;
    if (day_first) dates.push_back(*day_first);
    if (month_first && month_first != day_first) dates.push_back(*month_first);
    return dates;
}

}  // namespace milkrun::planner
