#pragma once

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/input/scenario/document.hpp"

namespace milkrun::planner {

// Each gives none, with a report under `name`, if the value is not what it reads.

/// A list of days, or text that names them.
[[nodiscard]] std::optional<inventory::Weekdays> read_days(const Value& value, const std::string& name,
                                                           Diagnostics& diagnostics);
/// Hours from midnight.
[[nodiscard]] std::optional<double> read_time(const Value& value, const std::string& name,
                                              Diagnostics& diagnostics);
/// Hours.
[[nodiscard]] std::optional<double> read_duration(const Value& value, const std::string& name, Range range,
                                                  Diagnostics& diagnostics);

/// The keys `opens` and `closes` of a depot or a retailer. `prefix` leads their names, and `owner` says
/// whose they are.
[[nodiscard]] inventory::OpeningHours read_opening_hours(const Value& site, const std::string& prefix,
                                                         const std::string& owner, Diagnostics& diagnostics);

}  // namespace milkrun::planner
