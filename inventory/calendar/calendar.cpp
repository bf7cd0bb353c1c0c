#include "milkrun/inventory/calendar/calendar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/calendar/rota.hpp"
#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

using std::chrono::sys_days;

constexpr double longest_period = 1e18;
constexpr Days longest_reported_cycle = 1'000'000'000'000'000;
/// A split retailer's peak stock is found day by day within these limits.
constexpr Days longest_stock_cycle = 100'000;
constexpr double most_stock_terms = 1e6;

Days period_of(const PlannedRoute& route) {
    return std::llround(std::clamp(route.interval, 1.0, longest_period));
}

double days_away(const PlannedRoute& route) {
    return std::max(1.0, std::ceil(route.hours.value_or(0) / hours_in_a_day / (1 + check_tolerance)));
}

/// Without a shift, a truck makes one trip a day.
Duty duty_of(const PlannedRoute& route, std::optional<double> shift) {
    Duty duty{.period = period_of(route), .span = static_cast<Days>(days_away(route))};
    if (shift) duty.size = std::min(1.0, route.hours.value_or(0) / std::min(*shift, hours_in_a_day));
    return duty;
}

void refuse_endless_trips(const Plan& plan) {
    constexpr double most_days = 366;
    for (const PlannedRoute& route : plan.routes) {
        if (days_away(route) <= most_days) continue;
        throw TooLarge(
            fmt::format("a trip of route {} takes {} hours, over the calendar's limit of a year. Check "
                        "that fleet.speed is in the unit of the distances, per hour.",
                        route.id, figure(*route.hours)));
    }
}

void note_long_trips(Plan& plan) {
    std::vector<std::string> routes;
    for (const PlannedRoute& route : plan.routes) {
        if (days_away(route) > 1) routes.push_back(fmt::format("{} ({} days)", route.id, days_away(route)));
    }
    if (routes.empty()) return;
    plan.notes.push_back(
        fmt::format("A trip of more than a day keeps its truck away for a working day for every 24 "
                    "hours begun: {}. Its drops count as made on the day that it leaves.",
                    some_of(routes)));
}

std::vector<sys_days> working_dates(const CalendarRules& rules) {
    std::vector<sys_days> dates;
    for (auto date = rules.start; date && std::ssize(dates) < rules.days; *date += std::chrono::days(1)) {
        if (rules.workdays.at(std::chrono::weekday(*date).iso_encoding() - 1)) dates.push_back(*date);
    }
    return dates;
}

struct Share {
    int retailer;
    const PlannedRoute* route;
    double rate;
};

/// A retailer's highest stock, which comes just after some delivery.
double peak_stock(std::span<const Share> shares, double safety, double all_at_once) {
    std::optional<Days> cycle = 1;
    for (const Share& share : shares) {
        if (cycle) cycle = common_cycle(*cycle, period_of(*share.route), longest_stock_cycle);
    }
    if (shares.size() == 1 || !cycle || double(*cycle) * double(shares.size()) > most_stock_terms)
        return all_at_once;
    double peak = 0;
    for (Days day = 0; day < *cycle; ++day) {
        double stock = safety;
        for (const auto& [retailer, route, rate] : shares) {
            const Days period = period_of(*route);
            stock += rate * double(period - (day + period - *route->first_day) % period);
        }
        peak = std::max(peak, stock);
    }
    return peak;
}

void set_stocks(const Scenario& scenario, Plan& plan) {
    std::vector<Share> shares;
    for (const PlannedRoute& route : plan.routes) {
        for (const Delivery& stop : route.stops) {
            plan.stocks[stop.retailer].opening += stop.rate * double(*route.first_day);
            shares.push_back({stop.retailer, &route, stop.rate});
        }
    }
    std::stable_sort(shares.begin(), shares.end(),
                     [](const Share& a, const Share& b) { return a.retailer < b.retailer; });
    for (auto first = shares.begin(); first != shares.end();) {
        const auto last = std::find_if(first, shares.end(),
                                       [&](const Share& share) { return share.retailer != first->retailer; });
        double& peak = plan.stocks[first->retailer].peak;
        peak = peak_stock({first, last}, scenario.safety_stock(scenario.retailers[first->retailer]), peak);
        first = last;
    }
}

void refuse_too_many_trips(const Plan& plan, int days) {
    if (plan.activity.trips * days <= max_calendar_trips) return;
    throw TooLarge(fmt::format("the calendar would list more than {} trips. Lower calendar.days to {:.0f}.",
                               max_calendar_trips, std::floor(max_calendar_trips / plan.activity.trips)));
}

std::optional<Days> cycle_of(const Plan& plan) {
    std::optional<Days> cycle = 1;
    for (const PlannedRoute& route : plan.routes) {
        if (cycle) cycle = common_cycle(*cycle, period_of(route), longest_reported_cycle);
    }
    return cycle;
}

/// Gives the routes of one vehicle type at one depot their first days, and adds their trips and trucks.
void add_rota(const Scenario& scenario, Station station, Plan& plan, Calendar& calendar,
              const routing::Control& control) {
    const int type = station.vehicle;
    std::vector<int> routes;  // By duty.
    std::vector<Duty> duties;
    for (int index = 0; index < std::ssize(plan.routes); ++index) {
        if (plan.routes[index].vehicle != type || plan.routes[index].depot != station.depot) continue;
        routes.push_back(index);
        duties.push_back(duty_of(plan.routes[index], scenario.fleet[type].shift));
    }
    const Rota rota(duties, control);
    for (int duty = 0; duty < std::ssize(duties); ++duty)
        plan.routes[routes[duty]].first_day = rota.first_day(duty);
    const auto departures = rota.departures(scenario.calendar->days);
    for (int day = 0; day < std::ssize(departures); ++day) {
        for (const auto [duty, truck] : departures[day])
            calendar.trips.push_back({day, routes[duty], calendar.by_vehicle[type].needed + truck + 1,
                                      static_cast<int>(duties[duty].span)});
    }
    const int fewest = fewest_trucks(duties);
    for (TruckCount* count : {&calendar.trucks, &calendar.by_vehicle[type]}) {
        count->needed += rota.trucks();
        count->lower_bound += fewest;
    }
    calendar.trucks_by_depot[station.depot] += rota.trucks();
}

}  // namespace

void add_calendar(const Scenario& scenario, Plan& plan, const routing::Control& control) {
    if (!scenario.calendar) return;
    refuse_too_many_trips(plan, scenario.calendar->days);
    refuse_endless_trips(plan);
    Calendar calendar{.by_vehicle = std::vector<TruckCount>(scenario.fleet.size()),
                      .cycle = cycle_of(plan),
                      .dates = working_dates(*scenario.calendar),
                      .trucks_by_depot = std::vector<int>(scenario.depot_count())};
    for (const Station station : stations_of(scenario)) add_rota(scenario, station, plan, calendar, control);
    const auto order = [&](const Trip& trip) {
        return std::tuple(trip.day, plan.routes[trip.route].vehicle, trip.truck, trip.route);
    };
    std::sort(calendar.trips.begin(), calendar.trips.end(),
              [&](const Trip& a, const Trip& b) { return order(a) < order(b); });
    plan.calendar = std::move(calendar);
    set_stocks(scenario, plan);
    note_long_trips(plan);
}

}  // namespace milkrun::inventory
