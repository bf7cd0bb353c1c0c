#pragma once

#include "milkrun/inventory/days/day_model.hpp"
#include "milkrun/routing/days/search.hpp"

namespace milkrun::inventory {

/// Searches for a timetable with as few trucks of the largest type as can be, however many the fleet allows.
/// Its cost has no meaning. None if there is none at hand even so.
[[nodiscard]] std::optional<routing::days::Timetable> with_fewest_trucks(
    const DayModel& model, const routing::days::Roads& roads,
    const std::vector<routing::days::Timetable>& starts, const routing::Control& control);

/// Says why there is no schedule, and with how many trucks there is `other`. `proof` is empty if there is
/// none.
[[nodiscard]] NoPlan no_schedule(const DayModel& model, const std::string& proof,
                                 const std::optional<routing::days::Timetable>& other);

}  // namespace milkrun::inventory
