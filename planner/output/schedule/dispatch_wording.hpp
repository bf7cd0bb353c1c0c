#pragma once

#include "milkrun/inventory/schedule.hpp"
#include "milkrun/planner/output/text_table.hpp"

/// What only a dispatch has to say, worded once for the terminal, the page and the workbook.
namespace milkrun::planner {

/// "added", "skipped" or "changed".
[[nodiscard]] const char* kind_of(const inventory::Followed::Change& change);

[[nodiscard]] long long retailers_short(const inventory::Schedule& dispatch);

/// "Today, Mon 2027-01-11: 3 trips on 2 trucks, with 25 stops.".
[[nodiscard]] std::string today_sentence(const inventory::Schedule& dispatch);
/// "2 retailers run short.", or that none does.
[[nodiscard]] std::string shortage_sentence(const inventory::Schedule& dispatch);
/// Which schedule it follows, and what it asks of the closing stock. Empty for a check.
[[nodiscard]] std::string following_sentence(const inventory::Scenario& scenario,
                                             const inventory::Schedule& dispatch);
/// The stops added and skipped, and the drops changed. Empty if it follows no schedule.
[[nodiscard]] std::string changes_sentence(const inventory::Schedule& dispatch);

// Each of these has at most `most` rows below its headings.

/// The retailers whose stock lasts least long, and their next drops.
[[nodiscard]] TextRows soonest_rows(const inventory::Scenario& scenario, const inventory::Schedule& dispatch,
                                    std::size_t most);
[[nodiscard]] TextRows shortage_rows(const inventory::Scenario& scenario, const inventory::Schedule& dispatch,
                                     std::size_t most);
/// By day, and within a day the stops added and skipped first.
[[nodiscard]] TextRows change_rows(const inventory::Scenario& scenario, const inventory::Schedule& dispatch,
                                   std::size_t most);

}  // namespace milkrun::planner
