#include "milkrun/planner/output/page/page.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/page/frame.hpp"
#include "milkrun/planner/output/schedule/dispatch_wording.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"
#include "milkrun/planner/output/schedule/writers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::Scenario;
using inventory::Schedule;

/// The table of retailers marks all whose days changed.
constexpr std::size_t most_changed_named = 10;

List schedule_tiles(const Scenario& scenario, const Schedule& schedule) {
    const std::string unit = cost_unit(scenario.units);
    List tiles{tile("total", "Total cost", money(schedule.cost.total()), unit)};
    const auto add_saving = [&](const char* key, const Saving& saving, const char* remark) {
        tiles.emplace_back(tile(key, saving.label(), percent(std::abs(saving.share)),
                                fmt::format("of {} {}{}", money(saving.baseline), unit, remark)));
    };
    if (const std::optional<double> saving = saving_over_start(schedule))
        add_saving(
            "start",
            {schedule.start->mended ? "the mended start" : "the start", *schedule.start->cost, *saving}, "");
    if (const std::optional<AgainstFixedRoutes> against = against_fixed_routes(schedule))
        add_saving("fixed", {"fixed routes", against->fixed, -against->share},
                   against->with_trucks ? ", with trucks" : ", without trucks");
    const std::optional<int> fixed_trucks =
        schedule.fixed_routes ? schedule.fixed_routes->trucks : std::nullopt;
    tiles.emplace_back(tile("trucks", "Trucks", amount(double(schedule.trucks.size())),
                            fixed_trucks ? fmt::format("fixed routes need {}", *fixed_trucks) : "in use"));
    tiles.emplace_back(tile("trips", "Trips", amount(double(schedule.trips.size())),
                            "in " + counted(std::ssize(schedule.days), "working day")));
    tiles.emplace_back(tile("retailers", "Retailers", amount(schedule.activity.retailers),
                            schedule.start
                                ? fmt::format("{} on other days than before", schedule.start->changed.size())
                                : "served"));
    return tiles;
}

List dispatch_tiles(const Scenario& scenario, const Schedule& dispatch) {
    const inventory::CycleDay& today = dispatch.days.front();
    const std::string days = counted(std::ssize(dispatch.days), "working day");
    return {tile("trips", "Trips today", amount(today.trips), day_label(dispatch, 0)),
            tile("trucks", "Trucks today", amount(today.trucks),
                 fmt::format("{} in {}", dispatch.trucks.size(), days)),
            tile("load", "Load today", amount(today.load), plural(scenario.units.quantity)),
            tile("short", "Retailers short", amount(double(retailers_short(dispatch))), "in " + days),
            tile("total", "Total cost", money(dispatch.cost.total()), cost_unit(scenario.units))};
}

void add_dispatch_fields(const Scenario& scenario, const Schedule& dispatch, Fields& fields) {
    constexpr std::size_t most_soonest = 10;
    constexpr std::size_t most_rows = 500;
    fields["soonest"] = table_fields(soonest_rows(scenario, dispatch, most_soonest), 3, 0);
    fields["shortage"] = shortage_sentence(dispatch);
    fields["differences"] = changes_sentence(dispatch);
    if (!dispatch.shortages.empty())
        fields["shortages"] =
            table_fields(shortage_rows(scenario, dispatch, most_rows), 3, dispatch.shortages.size());
    if (dispatch.followed)
        fields["changes"] =
            table_fields(change_rows(scenario, dispatch, most_rows), 4, dispatch.followed->changes.size());
}

List cost_rows(const Schedule& schedule) {
    const double total = schedule.cost.total();
    List rows;
    for (const CostLine& line : cost_lines(schedule)) {
        rows.emplace_back(Fields{{"key", line.key},
                                 {"label", line.label},
                                 {"is_sum", line.is_sum},
                                 {"share", percent(total > 0 ? line.own / total : 0)},
                                 {"value", money(line.own)},
                                 {"fixed", line.fixed ? money(*line.fixed) : ""},
                                 {"difference", line.difference()}});
    }
    return rows;
}

List findings(const Scenario& scenario, const Schedule& schedule) {
    List sentences;
    for (const std::string& sentence :
         {activity_sentence(scenario, schedule), joined(fixed_routes_sentences(schedule), " "),
          start_sentence(scenario, schedule), schedule.repeats ? "" : following_sentence(scenario, schedule),
          changed_days_sentence(scenario, schedule, most_changed_named)}) {
        if (!sentence.empty()) sentences.emplace_back(sentence);
    }
    return sentences;
}

/// What the page says of each retailer beyond the schedule's JSON, in the scenario's order.
void write_details(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    json.key("details").array(Layout::compact, [&] {
        for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
            const inventory::Retailer& retailer = scenario.retailers[index];
            json.object(Layout::compact, [&] {
                json.member("name", retailer.name);
                json.member("demand", retailer.demand);
                json.member("hours", hours_text(retailer.hours));
                json.member("open_days",
                            retailer.days == inventory::every_day ? "" : weekdays_text(retailer.days));
                json.member("days_text", days_text(schedule, schedule.stocks[index].days));
                json.member("drops_text", drops_text(schedule, schedule.stocks[index]));
            });
        }
    });
}

/// What the page's scripts draw from.
std::string schedule_data(const Scenario& scenario, const Schedule& schedule, const MapTiles& tiles) {
    JsonWriter json;
    json.object(Layout::compact, [&] {
        write_schedule(json.key("schedule"), scenario, schedule, Detail::whole);
        write_sites(json, scenario, tiles);
        write_details(json, scenario, schedule);
        json.key("timed").flag(is_timed(schedule));
        json.key("day_labels").array(Layout::compact, [&] {
            for (int day = 0; day < std::ssize(schedule.days); ++day) json.value(day_label(schedule, day));
        });
        json.key("shifts").array(Layout::compact, [&] {
            for (const inventory::Truck& truck : schedule.trucks)
                json.value(scenario.fleet[truck.vehicle].shift);
        });
    });
    return json.finish();
}

}  // namespace

std::string schedule_page(const Scenario& scenario, const Schedule& schedule, const MapTiles& tiles) {
    List violations;
    for (const inventory::ScheduleViolation& violation : schedule.violations) {
        if (is_checked(schedule)) violations.emplace_back(violation.message);  // Else they are its shortages.
    }
    const bool has_map = !scenario.positions.empty();
    const std::string style = assets({"page.css", "schedule.css", "driver_sheet.css"});
    const std::string script =
        assets({"common.js", "chart.js", "serving.js", "map.js", "stock_chart.js", "week.js", "timeline.js",
                "day_trips.js", "driver_sheet.js", "truck_use.js", "retailer_days.js", "schedule.js"});
    const std::string noun = noun_for(schedule);
    const char* kind = schedule.repeats ? "Delivery schedule" : "Dispatch";
    Fields fields{
        {"kind", is_checked(schedule) ? "Checked " + noun : kind},
        {"noun", noun},
        {"span", schedule.repeats ? "the cycle" : "these days"},
        {"days_title", schedule.repeats ? "Day by day" : "Today and the next days"},
        {"tiles", schedule.repeats ? schedule_tiles(scenario, schedule) : dispatch_tiles(scenario, schedule)},
        {"costs", cost_rows(schedule)},
        {"has_fixed_routes", schedule.fixed_routes.has_value()},
        {"cycle", cycle_sentence(scenario, schedule)},
        {"findings", findings(scenario, schedule)},
        {"violations", violations},
        {"has_violations", !violations.empty()},
        {"breaks_no_rule", is_checked(schedule) && violations.empty()},
        {"has_map", has_map},
        {"has_trips", !schedule.trips.empty()},
        {"timed", is_timed(schedule)},
        {"data", schedule_data(scenario, schedule, tiles)},
        {"style", has_map ? assets({"leaflet.css"}) + style : style},
        {"script", has_map ? assets({"leaflet.js"}) + script : script}};
    if (schedule.repeats) {
        fields["serving"] = serving_fields(scenario, cost_to_serve(scenario, schedule));
        return render(fields, "schedule.html", scenario, Subject::schedule, schedule.notes);
    }
    add_dispatch_fields(scenario, schedule, fields);
    return render(fields, "dispatch.html", scenario, Subject::dispatch, schedule.notes);
}

}  // namespace milkrun::planner
