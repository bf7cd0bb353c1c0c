#include "milkrun/planner/output/schedule/writers.hpp"

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/schedule/dispatch_wording.hpp"
#include "milkrun/planner/output/schedule/wording.hpp"
#include "milkrun/planner/output/serving.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;
using inventory::Schedule;

void write_day(JsonWriter& json, const Schedule& schedule, int index) {
    const inventory::CycleDay& day = schedule.days[index];
    json.member("day", index);
    json.key("date").text_or_null(iso_date(day.date));
    json.member("week", week_number(day));
    json.member("weekday", weekday_name(day.weekday));
}

void write_baselines(JsonWriter& json, const Schedule& schedule) {
    json.key("baselines").object(Layout::lines, [&] {
        json.key("fixed_routes")
            .object_or_null(Layout::compact, schedule.fixed_routes, [&](const inventory::FixedRoutes& fixed) {
                write_cost(json, fixed.cost);
                json.member("routes", fixed.routes);
                json.member("trucks", fixed.trucks);
                json.member("truck_cost", fixed.truck_cost);
            });
    });
}

void write_start(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    json.key("start").object_or_null(Layout::compact, schedule.start,
                                     [&](const inventory::StartedFrom& start) {
                                         json.member("cost", start.cost);
                                         json.member("saving", saving_over_start(schedule));
                                         json.key("mended").flag(start.mended);
                                         json.key("days_changed").array(Layout::compact, [&] {
                                             for (const int retailer : start.changed)
                                                 json.value(scenario.retailers[retailer].id);
                                         });
                                     });
}

void write_violations(JsonWriter& json, const Schedule& schedule) {
    json.key("violations").array(Layout::lines, [&] {
        for (const inventory::ScheduleViolation& violation : schedule.violations) {
            json.object(Layout::compact, [&] {
                json.member("rule", violation.rule);
                json.member("day", violation.day);
                json.key("truck").text_or_null(violation.truck);
                json.key("retailer").text_or_null(violation.retailer);
                json.member("message", violation.message);
            });
        }
    });
}

void write_days(JsonWriter& json, const Schedule& schedule) {
    json.key("cycle").array(Layout::lines, [&] {
        for (int index = 0; index < std::ssize(schedule.days); ++index) {
            const inventory::CycleDay& day = schedule.days[index];
            json.object(Layout::compact, [&] {
                write_day(json, schedule, index);
                json.member("sales", day.sales);
                json.member("trucks", day.trucks);
                json.member("trips", day.trips);
                json.member("load", day.load);
                json.member("length", day.length);
                json.member("hours", day.hours);
            });
        }
    });
}

void write_trucks(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    json.key("trucks").array(Layout::lines, [&] {
        for (const inventory::Truck& truck : schedule.trucks) {
            json.object(Layout::compact, [&] {
                json.member("truck", truck.name);
                json.member("vehicle", scenario.fleet[truck.vehicle].name);
                json.member("depot", scenario.depot(truck.depot).id);
                json.member("trips", truck.trips);
                json.member("length", truck.length);
                json.member("mean_hours", truck.mean_hours);
                json.member("mean_fill", truck.mean_fill);
                json.key("hours").numbers(truck.hours);
            });
        }
    });
}

void write_stop(JsonWriter& json, const Scenario& scenario, const inventory::TimedStop& stop) {
    const inventory::Retailer& retailer = scenario.retailers[stop.retailer];
    json.member("retailer", retailer.id);
    if (!retailer.name.empty()) json.member("name", retailer.name);
    json.member("quantity", stop.quantity);
    json.member("arrival", stop.arrival);
    json.member("time", stop.time);
    json.member("departure", stop.departure);
}

void write_trips(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    const std::vector<int> numbers = trip_numbers(schedule);
    json.key("trips").array(Layout::lines, [&] {
        for (std::size_t index = 0; index < schedule.trips.size(); ++index) {
            const inventory::TimedTrip& trip = schedule.trips[index];
            json.object(Layout::lines, [&] {
                write_trip_figures(json, scenario, schedule, trip, numbers[index]);
                json.key("stops").array(Layout::lines, [&] {
                    for (const inventory::TimedStop& stop : trip.stops)
                        json.object(Layout::compact, [&] { write_stop(json, scenario, stop); });
                });
            });
        }
    });
}

void write_stocks(JsonWriter& json, const Scenario& scenario, const Schedule& schedule) {
    json.key("stocks").array(Layout::lines, [&] {
        for (std::size_t index = 0; index < schedule.stocks.size(); ++index) {
            if (scenario.retailers[index].demand <= 0) continue;
            const inventory::StockCycle& stock = schedule.stocks[index];
            json.object(Layout::compact, [&] {
                json.member("retailer", scenario.retailers[index].id);
                json.member("opening_stock", stock.opening);
                json.member("safety_stock", stock.safety);
                json.member("peak_stock", stock.peak);
                json.key("days").numbers(stock.days);
                json.key("drops").numbers(stock.drops);
                if (schedule.repeats) return;
                json.member("days_left", stock.cover);
                json.member("closing_stock", stock.closing);
                json.member("target_stock", stock.target);
            });
        }
    });
}

void write_shortages(JsonWriter& json, const Scenario& scenario, const Schedule& dispatch) {
    json.key("shortages").array(Layout::lines, [&] {
        for (const inventory::Shortage& shortage : dispatch.shortages) {
            json.object(Layout::compact, [&] {
                json.member("retailer", scenario.retailers[shortage.retailer].id);
                write_day(json, dispatch, shortage.day);
                json.member("quantity", shortage.quantity);
            });
        }
    });
}

void write_followed(JsonWriter& json, const Scenario& scenario, const Schedule& dispatch) {
    json.key("follows").object_or_null(
        Layout::lines, dispatch.followed, [&](const inventory::Followed& followed) {
            json.key("given").flag(followed.given);
            json.member("first_day", followed.first_day);
            json.member("cost", followed.cost);
            json.key("changes").array(Layout::lines, [&] {
                for (const inventory::Followed::Change& change : followed.changes) {
                    json.object(Layout::compact, [&] {
                        json.member("retailer", scenario.retailers[change.retailer].id);
                        write_day(json, dispatch, change.day);
                        json.member("change", kind_of(change));
                        json.member("scheduled", change.scheduled);
                        json.member("quantity", change.quantity);
                    });
                }
            });
        });
}

}  // namespace

void write_trip_figures(JsonWriter& json, const Scenario& scenario, const Schedule& schedule,
                        const inventory::TimedTrip& trip, int number) {
    const inventory::Truck& truck = schedule.trucks[trip.truck];
    write_day(json, schedule, trip.day);
    json.member("truck", truck.name);
    json.member("vehicle", scenario.fleet[truck.vehicle].name);
    json.member("depot", scenario.depot(truck.depot).id);
    json.member("trip", number);
    json.member("start", trip.start);
    json.member("departure", trip.departure);
    json.member("end", trip.end);
    json.member("length", trip.length);
    json.member("load", trip.load);
    json.member("cost", trip.cost);
}

void write_schedule(JsonWriter& json, const Scenario& scenario, const Schedule& schedule, Detail detail) {
    json.object(Layout::lines, [&] {
        write_header(json, "milkrun-schedule", scenario);
        json.member("method", schedule.method);
        json.key("repeats").flag(schedule.repeats);
        json.member("days", schedule.days.size());
        write_cost(json, schedule.cost.running, schedule.cost.trucks);
        write_baselines(json, schedule);
        write_start(json, scenario, schedule);
        json.key("activity").object(Layout::compact, [&] {
            json.member("trucks", schedule.trucks.size());
            write_activity(json, schedule.activity);
        });
        json.key("notes").texts(schedule.notes);
        write_violations(json, schedule);
        if (detail == Detail::totals) return;
        if (schedule.repeats) {
            const inventory::CostToServe shares = cost_to_serve(scenario, schedule);
            write_depots(json, scenario, shares);
            write_retailers(json, scenario, shares);
        }
        write_days(json, schedule);
        write_trucks(json, scenario, schedule);
        write_trips(json, scenario, schedule);
        write_stocks(json, scenario, schedule);
        write_shortages(json, scenario, schedule);
        if (!schedule.repeats) write_followed(json, scenario, schedule);
    });
}

std::string schedule_json(const Scenario& scenario, const Schedule& schedule) {
    JsonWriter json;
    write_schedule(json, scenario, schedule, Detail::whole);
    return json.finish();
}

}  // namespace milkrun::planner
