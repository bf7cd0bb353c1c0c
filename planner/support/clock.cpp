#include "milkrun/planner/support/clock.hpp"

#include <fmt/core.h>

#include <cmath>

namespace milkrun::planner {

std::string iso_date(std::optional<std::chrono::sys_days> date) {
    if (!date) return {};
    const std::chrono::year_month_day parts(*date);
    return fmt::format("{:04}-{:02}-{:02}", int(parts.year()), unsigned(parts.month()),
                       unsigned(parts.day()));
}

std::string clock_time(double hour) {
    const auto [hours, minutes] = std::ldiv(std::lround(hour * minutes_in_an_hour), long(minutes_in_an_hour));
    return fmt::format("{:02}:{:02}", hours, minutes);
}

}  // namespace milkrun::planner
