#include "milkrun/planner/input/scenario/time_values.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

template <typename Meaning>
std::optional<Meaning> reported(const Reading<Meaning>& reading, const Value& value, const std::string& name,
                                Diagnostics& diagnostics) {
    if (!reading.value)
        diagnostics.error(value.place(), fmt::format("{} {} {}", name, quote(value.flow()), reading.fault));
    return reading.value;
}

}  // namespace

std::optional<inventory::Weekdays> read_days(const Value& value, const std::string& name,
                                             Diagnostics& diagnostics) {
    return reported(parse_days(value.flow()), value, name, diagnostics);
}

std::optional<double> read_time(const Value& value, const std::string& name, Diagnostics& diagnostics) {
    const std::optional<double> time = reported(parse_time(value.flow()), value, name, diagnostics);
    const std::string doubt = time ? doubt_about_time(value.text) : "";
    if (!doubt.empty())
        diagnostics.warn(value.place(), fmt::format("{} {} {}", name, quote(value.text), doubt));
    return time;
}

std::optional<double> read_duration(const Value& value, const std::string& name, Range range,
                                    Diagnostics& diagnostics) {
    Reading<double> duration = parse_duration(value.flow());
    const std::string fault = duration.value ? fault_in(*duration.value, range) : "";
    if (!fault.empty()) duration = {{}, fault};
    return reported(duration, value, name, diagnostics);
}

inventory::OpeningHours read_opening_hours(const Value& site, const std::string& prefix,
                                           const std::string& owner, Diagnostics& diagnostics) {
    inventory::OpeningHours hours;
    if (const Value* opens = site.find("opens"))
        hours.opens = read_time(*opens, prefix + "opens", diagnostics).value_or(0);
    const Value* closes = site.find("closes");
    if (closes == nullptr) return hours;
    hours.closes = closing_hour(read_time(*closes, prefix + "closes", diagnostics).value_or(0));
    const std::string fault = fault_in(hours);
    if (!fault.empty()) diagnostics.error(closes->place(), owner + ' ' + fault);
    return hours;
}

}  // namespace milkrun::planner
