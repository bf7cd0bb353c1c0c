#include "milkrun/planner/output/schedule/dispatch_wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::Followed;
using inventory::Scenario;
using inventory::Schedule;

/// Among the changes of the first so many days.
std::string tally_text(const std::vector<Followed::Change>& changes, int days) {
    long long added = 0;
    long long skipped = 0;
    long long changed = 0;
    for (const Followed::Change& change : changes) {
        if (change.day >= days) break;
        if (change.scheduled == 0) ++added;
        if (change.quantity == 0) ++skipped;
        if (change.scheduled > 0 && change.quantity > 0) ++changed;
    }
    if (added + skipped + changed == 0) return "nothing";
    return fmt::format("{} added, {} skipped and {} changed", counted(added, "stop"), skipped,
                       counted(changed, "drop"));
}

}  // namespace

const char* kind_of(const Followed::Change& change) {
    if (change.scheduled == 0) return "added";
    return change.quantity == 0 ? "skipped" : "changed";
}

std::string today_sentence(const Schedule& dispatch) {
    const inventory::CycleDay& today = dispatch.days.front();
    const std::string label = "Today, " + day_label(dispatch, 0);
    if (today.trips == 0) return label + ": no trips.";
    long long stops = 0;
    for (const inventory::TimedTrip& trip : dispatch.trips)
        stops += trip.day == 0 ? std::ssize(trip.stops) : 0;
    return fmt::format("{}: {} on {}, with {}.", label, counted(today.trips, "trip"),
                       counted(today.trucks, "truck"), counted(stops, "stop"));
}

long long retailers_short(const Schedule& dispatch) {
    std::set<int> retailers;
    for (const inventory::Shortage& shortage : dispatch.shortages) retailers.insert(shortage.retailer);
    return std::ssize(retailers);
}

std::string shortage_sentence(const Schedule& dispatch) {
    const long long count = retailers_short(dispatch);
    if (count == 0) return "No retailer runs short.";
    return fmt::format("{} {} short.", counted(count, "retailer"), count == 1 ? "runs" : "run");
}

std::string following_sentence(const Scenario& scenario, const Schedule& dispatch) {
    if (is_checked(dispatch)) return {};
    constexpr const char* final_ending = "Nothing is asked of the closing stock.";
    if (!dispatch.followed) return final_ending;
    return fmt::format(
        "It follows {} ({} {} over its cycle), from its day {}. {}",
        dispatch.followed->given ? "the given schedule" : "a schedule that was planned first",
        money(dispatch.followed->cost), cost_unit(scenario.units), dispatch.followed->first_day,
        scenario.dispatch.final ? final_ending : "It aims to end with the stock that carries that on.");
}

std::string changes_sentence(const Schedule& dispatch) {
    if (!dispatch.followed) return {};
    const std::vector<Followed::Change>& changes = dispatch.followed->changes;
    if (changes.empty()) return "Every stop and drop is as in the schedule.";
    const std::string today = "Against the schedule, today: " + tally_text(changes, 1) + '.';
    const int days = int(dispatch.days.size());
    return days == 1 ? today : fmt::format("{} In all {} days: {}.", today, days, tally_text(changes, days));
}

TextRows soonest_rows(const Scenario& scenario, const Schedule& dispatch, std::size_t most) {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t index = 0; index < dispatch.stocks.size(); ++index) {
        if (scenario.retailers[index].demand > 0) ranked.emplace_back(dispatch.stocks[index].cover, index);
    }
    std::sort(ranked.begin(), ranked.end());
    ranked.resize(std::min(most, ranked.size()));
    TextRows rows{{"Retailer", "Name", "Next delivery", "Drop", "Stock now", "Safety stock", "Days left"}};
    for (const auto& [cover, index] : ranked) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        const inventory::StockCycle& stock = dispatch.stocks[index];
        const bool served = !stock.days.empty();
        std::string next = served ? day_label(dispatch, stock.days.front()) : "none";
        if (served && stock.days.front() == 0) next = "today";
        rows.push_back({retailer.id, retailer.name, next, served ? amount(stock.drops.front()) : "",
                        amount(stock.opening), stock.safety > 0 ? amount(stock.safety) : "",
                        fmt::format("{:.1f}", cover)});
    }
    return rows;
}

TextRows shortage_rows(const Scenario& scenario, const Schedule& dispatch, std::size_t most) {
    TextRows rows{{"Retailer", "Name", "At the end of", "Short by"}};
    for (const inventory::Shortage& shortage : dispatch.shortages) {
        if (rows.size() > most) break;
        const inventory::Retailer& retailer = scenario.retailers[shortage.retailer];
        rows.push_back(
            {retailer.id, retailer.name, day_label(dispatch, shortage.day), amount(shortage.quantity)});
    }
    return rows;
}

TextRows change_rows(const Scenario& scenario, const Schedule& dispatch, std::size_t most) {
    std::vector<Followed::Change> changes;
    if (dispatch.followed) changes = dispatch.followed->changes;
    const auto rank = [](const Followed::Change& change) {
        return std::tuple(change.day, change.scheduled > 0, change.quantity > 0);
    };
    std::stable_sort(changes.begin(), changes.end(),
                     [&](const Followed::Change& a, const Followed::Change& b) { return rank(a) < rank(b); });
    changes.resize(std::min(most, changes.size()));
    const auto drop_text = [](double drop) { return drop > 0 ? amount(drop) : ""; };
    TextRows rows{{"Day", "Retailer", "Name", "Stop", "Scheduled", "Now"}};
    for (const Followed::Change& change : changes) {
        const inventory::Retailer& retailer = scenario.retailers[change.retailer];
        rows.push_back({day_label(dispatch, change.day), retailer.id, retailer.name, kind_of(change),
                        drop_text(change.scheduled), drop_text(change.quantity)});
    }
    return rows;
}

}  // namespace milkrun::planner
