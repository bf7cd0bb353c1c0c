#include "milkrun/planner/input/scenario/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/dispatch.hpp"
#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::figure;
using inventory::Intervals;
using routing::infinity;

std::optional<int> count(const Section& section, std::string_view key, int least, int most) {
    const auto value = section.whole(key, least, most);
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<inventory::Tariff> read_tariff(const Section& section) {
    const Value* value = section.find("per_distance");
    if (value == nullptr) return std::nullopt;
    if (!value->is_list())
        return inventory::Tariff{{infinity, section.number("per_distance", Range::not_negative).value_or(0)}};
    if (value->items.empty() || value->items.size() > limits::tariff_bands) {
        section.error("per_distance", fmt::format("must be a rate, or a list of 1 to {} bands, as in "
                                                  "[{{up_to: 100, rate: 1.4}}, {{rate: 0.9}}].",
                                                  limits::tariff_bands));
        return std::nullopt;
    }
    inventory::Tariff tariff;
    for (const Value& item : value->items) {
        const Section band(&item, "costs.per_distance[]", *value, section.diagnostics());
        const bool last = &item == &value->items.back();
        band.require("rate", "0.9");
        if (!last) band.require("up_to", "100");
        if (last && band.find("up_to") != nullptr)
            band.error(
                "up_to",
                "in the last band leaves longer trips without a rate. Remove it, or add a band without it.");
        const inventory::Band next{band.number("up_to", Range::positive).value_or(infinity),
                                   band.number("rate", Range::not_negative).value_or(0)};
        if (!tariff.empty() && next.up_to <= tariff.back().up_to && next.up_to < infinity)
            band.error("up_to", "is not above that of the band before. List the bands by rising length.");
        if (!tariff.empty() && next.rate > tariff.back().rate) {
            band.error("rate", fmt::format("rises from {} to {}. Bands must fall, because the method and its "
                                           "bounds need a cost that is concave in length. "
                                           "To keep trips short, use fleet.shift.",
                                           figure(tariff.back().rate), figure(next.rate)));
        }
        tariff.push_back(next);
    }
    return tariff;
}

inventory::Costs read_costs(const Section& section) {
    using inventory::HoldingOn;
    section.require("holding", "0.5");
    const auto holding_on =
        section.choice<HoldingOn>("holding_on", {{"mean", HoldingOn::mean}, {"closing", HoldingOn::closing}});
    return {.holding = section.number("holding", Range::not_negative).value_or(0),
            .per_route = section.number("per_route", Range::not_negative).value_or(0),
            .per_distance = read_tariff(section).value_or(inventory::Costs{}.per_distance),
            .per_stop = section.number("per_stop", Range::not_negative).value_or(0),
            .holding_on = holding_on.value_or(HoldingOn::mean)};
}

inventory::Vehicle read_vehicle(const Section& section, bool has_times) {
    section.require("capacity", "30");
    inventory::Vehicle vehicle{.name = section.text("name").value_or("vehicle"),
                               .capacity = section.number("capacity", Range::positive).value_or(1),
                               .per_route = section.number("per_route", Range::not_negative),
                               .per_distance = read_tariff(section),
                               .max_routes = count(section, "max_routes", 0, inventory::max_plan_routes),
                               .speed = section.number("speed", Range::positive),
                               .stop_time = section.duration("stop_time", Range::not_negative).value_or(0),
                               .shift = section.duration("shift", Range::positive),
                               .trucks = count(section, "trucks", 0, inventory::max_schedule_trucks),
                               .per_truck = section.number("per_truck", Range::not_negative).value_or(0),
                               .load_time = section.duration("load_time", Range::not_negative).value_or(0),
                               .max_trips = count(section, "max_trips", 1, limits::trips_in_a_day)};
    if (vehicle.name.empty()) section.error("name", "is empty. Give the vehicle type a name.");
    if (vehicle.shift && section.find("speed") == nullptr && !has_times) {
        section.diagnostics().warn(
            section.place("shift"),
            "there is a shift but no speed, so driving takes no time. Add fleet.speed.");
    }
    return vehicle;
}

std::vector<inventory::Vehicle> read_fleet(const Section& top) {
    const Value* distance = top.find("distance");
    const bool has_times = distance != nullptr && distance->find("times") != nullptr;
    const Value* list = top.find("fleet");
    if (list == nullptr || !list->is_list()) return {read_vehicle(top.child("fleet"), has_times)};
    if (list->items.empty() || list->items.size() > limits::vehicle_types) {
        top.error("fleet",
                  fmt::format("must list 1 to {} vehicle types, as in [{{name: van, capacity: 12}}].",
                              limits::vehicle_types));
        return {};
    }
    std::vector<inventory::Vehicle> fleet;
    for (const Value& item : list->items) {
        const Section section(&item, "fleet", *list, top.diagnostics());
        const inventory::Vehicle vehicle = read_vehicle(section, has_times);
        if (std::any_of(fleet.begin(), fleet.end(),
                        [&](const auto& other) { return other.name == vehicle.name; })) {
            section.error("name", fmt::format("{} is repeated. Give each vehicle type a name of its own.",
                                              quote(vehicle.name)));
        }
        fleet.push_back(vehicle);
    }
    return fleet;
}

Intervals read_intervals(const Section& policy, bool has_calendar) {
    Intervals intervals{has_calendar ? Intervals::Kind::whole : Intervals::Kind::any};
    const Value* value = policy.find("intervals");
    if (value == nullptr) return intervals;
    if (value->is_list() || plain_number(value->text)) {
        intervals.kind = Intervals::Kind::listed;
        for (const Value& item : value->is_list() ? value->items : std::vector{*value}) {
            intervals.values.push_back(
                read_number(item, "policy.intervals", Range::positive, policy.diagnostics()).value_or(1));
        }
        std::sort(intervals.values.begin(), intervals.values.end());
        if (intervals.values.empty())
            policy.error("intervals", "is empty. List the intervals allowed, as in [1, 2, 5].");
    } else {
        using IntervalKind = Intervals::Kind;
        const auto kind =
            policy.choice<IntervalKind>("intervals", {{"any", IntervalKind::any},
                                                      {"whole", IntervalKind::whole},
                                                      {"power_of_two", IntervalKind::power_of_two}});
        intervals.kind = kind.value_or(intervals.kind);
    }
    if (has_calendar && !intervals.whole_numbers()) {
        policy.error("intervals",
                     "allows parts of a day, which a calendar cannot date. Use whole, power_of_two or a list "
                     "of whole days, or remove the calendar.");
    }
    return intervals;
}

inventory::Policy read_policy(const Section& section, bool has_calendar) {
    section.require("max_frequency", "1");
    return {.max_frequency = section.number("max_frequency", Range::positive).value_or(1),
            .split_deliveries = section.flag("split_deliveries").value_or(true),
            .intervals = read_intervals(section, has_calendar),
            .base_rate = section.number("base_rate", Range::positive),
            .routes = count(section, "routes", 1, inventory::max_plan_routes),
            .max_interval = section.number("max_interval", Range::positive),
            .safety_cover = section.number("safety_cover", Range::not_negative).value_or(0)};
}

inventory::CalendarRules read_calendar(const Section& section) {
    inventory::CalendarRules rules{.start = section.date("start")};
    rules.days = count(section, "days", 1, limits::calendar_days).value_or(rules.days);
    rules.workdays = section.days("workdays").value_or(rules.workdays);
    const Section sales = section.child("sales");
    for (std::size_t day = 0; day < weekday_keys.size(); ++day)
        rules.sales.at(day) = sales.number(weekday_keys.at(day), Range::not_negative);
    if (rules.mean_sales() == 0)
        section.error("sales", "is 0 on every day, so nothing is sold. Give some day more, as in {fri: 1}.");
    return rules;
}

inventory::ScheduleRules read_schedule(const Section& section) {
    const inventory::ScheduleRules usual;
    return {.weeks = count(section, "weeks", 1, inventory::max_schedule_weeks).value_or(usual.weeks),
            .same_weekdays = section.flag("same_weekdays").value_or(usual.same_weekdays)};
}

inventory::DispatchRules read_dispatch(const Section& section) {
    const inventory::DispatchRules usual;
    return {.start = section.date("start"),
            .days = count(section, "days", 1, inventory::max_dispatch_days).value_or(usual.days),
            .final = section.flag("final").value_or(usual.final)};
}

inventory::Solver read_solver(const Section& section) {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    using inventory::Method;
    using routing::Relaxation;
    using routing::Scheme;
    using Rule = routing::Sectors::Rule;
    const auto method =
        section.choice<Method>("method", {{"search", Method::search}, {"mcrp", Method::mcrp}});
    const auto seed = section.whole("seed", 0, most);
    const auto iterations = section.whole("iterations", 0, limits::iterations);
    const auto scheme = section.choice<Scheme>(
        "scheme", {{"mcrp", Scheme::mcrp}, {"crp", Scheme::crp}, {"prp", Scheme::prp}, {"rpp", Scheme::rpp}});
    const auto partition =
        section.choice<Relaxation>("partition", {{"p1", Relaxation::p1}, {"p2", Relaxation::p2}});
    inventory::Solver solver{.method = method.value_or(Method::search),
                             .seed = static_cast<std::uint64_t>(seed.value_or(1)),
                             .iterations = iterations,
                             .scheme = scheme.value_or(Scheme::mcrp),
                             .partition = partition.value_or(Relaxation::p1)};
    const Value* sectors = section.find("sectors");
    if (sectors == nullptr) return solver;
    if (plain_number(sectors->text)) {
        solver.sectors = {Rule::given, section.whole("sectors", 1, inventory::max_plan_routes).value_or(1)};
    } else {
        const auto rule = section.choice<Rule>("sectors", {{"ladder", Rule::ladder}, {"paper", Rule::paper}});
        solver.sectors.rule = rule.value_or(Rule::ladder);
    }
    if (solver.scheme == Scheme::prp || solver.scheme == Scheme::rpp) {
        section.diagnostics().warn(section.place("sectors"),
                                   "solver.sectors has no effect, because prp and rpp cut no sectors.");
    }
    return solver;
}

}  // namespace

RunLimits read_settings(const Section& top, inventory::Scenario& scenario) {
    const Section units = top.child("units");
    scenario.units = {units.text("time").value_or("day"), units.text("distance").value_or(""),
                      units.text("quantity").value_or("unit"), units.text("currency").value_or("")};
    scenario.costs = read_costs(top.child("costs"));
    scenario.fleet = read_fleet(top);
    if (const Section calendar = top.child("calendar"); calendar.present()) {
        scenario.calendar = read_calendar(calendar);
        if (folded(scenario.units.time).find("day") == std::string::npos) {
            top.diagnostics().warn(units.place("time"),
                                   fmt::format("with a calendar the time unit is one working day, but "
                                               "units.time is {}. Check that all rates are per working day.",
                                               quote(scenario.units.time)));
        }
    }
    scenario.policy = read_policy(top.child("policy"), scenario.calendar.has_value());
    scenario.schedule = read_schedule(top.child("schedule"));
    scenario.dispatch = read_dispatch(top.child("dispatch"));
    const Section solver = top.child("solver");
    scenario.solver = read_solver(solver);
    return {solver.number("time_limit", Range::positive), count(solver, "threads", 1, limits::threads)};
}

}  // namespace milkrun::planner
