#include "milkrun/planner/output/schedule/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/schedule/dispatch_wording.hpp"
#include "milkrun/planner/output/schedule/text_tables.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"
#include "milkrun/planner/output/serving.hpp"
#include "milkrun/planner/output/terminal.hpp"
#include "milkrun/planner/output/text_table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;
using inventory::Schedule;

// What is shown without --full.
constexpr std::size_t most_changed_retailers = 10;
constexpr std::size_t most_soonest_rows = 8;
constexpr std::size_t most_shortage_rows = 20;
constexpr std::size_t most_change_rows = 10;

/// Leaves out those that are empty.
std::string paragraph(std::vector<std::string> sentences) {
    std::erase(sentences, "");
    return lines_of(sentences, "");
}

std::string cycle_text(const Scenario& scenario, const Schedule& schedule, bool full) {
    const std::size_t most_named = full ? scenario.retailers.size() : most_changed_retailers;
    std::vector<std::string> sentences{cycle_sentence(scenario, schedule),
                                       activity_sentence(scenario, schedule)};
    for (const std::string& sentence : fixed_routes_sentences(schedule)) sentences.push_back(sentence);
    sentences.push_back(start_sentence(scenario, schedule));
    sentences.push_back(changed_days_sentence(scenario, schedule, most_named));
    std::string text = schedule_cost_table(scenario, schedule) + paragraph(sentences);
    if (schedule.trips.empty()) return text;
    if (!scenario.more_depots.empty()) text += depot_table(scenario, cost_to_serve(scenario, schedule));
    text += truck_use_table(scenario, schedule, full);
    text += day_work_table(scenario, schedule);
    text += timed_trip_table(scenario, schedule, schedule.trips, full);
    return full ? text + retailer_days_table(scenario, schedule) : text;
}

/// `rows` are the first of `count`.
std::string rows_text(const char* alignments, TextRows rows, std::size_t count) {
    if (rows.size() == 1) return {};
    const std::size_t shown = rows.size() - 1;
    const auto name = std::find(rows.front().begin(), rows.front().end(), "Name") - rows.front().begin();
    TextTable table(alignments, 1);
    for (std::vector<std::string>& row : rows) {
        row[name] = shortened(row[name], most_name_columns);
        table.add(row);
    }
    if (shown >= count) return table.text();
    return table.text() + fmt::format("These are the first {} of {}. For all, add --full.\n", shown, count);
}

std::string dispatch_text(const Scenario& scenario, const Schedule& dispatch, bool full) {
    const auto limit = [&](std::size_t most) {
        return full ? std::numeric_limits<std::size_t>::max() : most;
    };
    const std::span<const inventory::TimedTrip> trips = dispatch.trips;
    const auto today = static_cast<std::size_t>(dispatch.days.front().trips);
    std::string text = today_sentence(dispatch) + ' ' + shortage_sentence(dispatch) + '\n';
    if (today > 0) text += timed_trip_table(scenario, dispatch, trips.first(today), full);
    text += "\nWho runs out soonest, without a delivery:\n";
    text += rows_text("lllrrrr", soonest_rows(scenario, dispatch, most_soonest_rows), 0);
    if (!dispatch.shortages.empty()) {
        text += fmt::format("\nShortages, in {} below the safety stock:\n", plural(scenario.units.quantity));
        text += rows_text("lllr", shortage_rows(scenario, dispatch, limit(most_shortage_rows)),
                          dispatch.shortages.size());
    }
    if (dispatch.followed) {
        text += paragraph({changes_sentence(dispatch)});
        text += rows_text("llllrr", change_rows(scenario, dispatch, limit(most_change_rows)),
                          dispatch.followed->changes.size());
    }
    text += '\n' + schedule_cost_table(scenario, dispatch);
    text += paragraph({cycle_sentence(scenario, dispatch), activity_sentence(scenario, dispatch),
                       following_sentence(scenario, dispatch)});
    text += day_work_table(scenario, dispatch);
    if (!full) return text;
    if (!trips.empty()) text += truck_use_table(scenario, dispatch, full);
    if (trips.size() > today) text += timed_trip_table(scenario, dispatch, trips.subspan(today), full);
    return text + retailer_days_table(scenario, dispatch);
}

}  // namespace

std::string schedule_text(const Scenario& scenario, const Schedule& schedule, bool full) {
    std::string text = printable(scenario.name) + "\n\n";
    if (is_checked(schedule))
        text += broken_rules_text(noun_for(schedule), violation_lines(schedule.violations));
    text += schedule.repeats ? cycle_text(scenario, schedule, full) : dispatch_text(scenario, schedule, full);
    return text + lines_of(schedule.notes, "Note: ");
}

}  // namespace milkrun::planner
