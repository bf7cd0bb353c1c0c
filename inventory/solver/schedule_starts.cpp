#include "milkrun/inventory/solver/schedule_starts.hpp"

#include <numeric>
#include <set>

#include "milkrun/inventory/cost/given_routes.hpp"
#include "milkrun/inventory/days/schedule_pricing.hpp"
#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/solve.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::FixedRoute;

/// Plans only serve a schedule as a start and a yardstick, so they get a part of their usual effort.
std::optional<Plan> quick_plan(Scenario scenario, const routing::Control& control) {
    const routing::DayTuning::Starts& tuning = routing::day_tuning.starts;
    const auto retailers = std::ssize(scenario.retailers);
    const std::int64_t usual =
        std::min(tuning.most_plan_steps, tuning.plan_steps_per_pair * retailers * retailers);
    scenario.solver.iterations = std::min(usual, scenario.solver.iterations.value_or(usual));
    try {
        return solve(scenario, {}, control);
    } catch (const NoPlan&) {
        return std::nullopt;  // A schedule may exist all the same, as its rules differ.
    } catch (const TooLarge&) {
        return std::nullopt;
    }
}

/// The numbers of evenly spread visits in a cycle that the policy allows.
std::vector<int> even_visits(const DayModel& model) {
    const Cycle& cycle = model.cycle;
    const DaySet gaps = allowed_gaps(model.scenario, infinity, cycle.size());
    std::vector<int> counts;
    for (int count = 1; count <= cycle.size(); ++count) {
        const bool keeps_weekdays = count % cycle.weeks() == 0 || cycle.weeks() % count == 0;
        const bool gaps_allowed =
            has_day(gaps, cycle.size() / count) && has_day(gaps, (cycle.size() - 1) / count + 1);
        if (gaps_allowed && (keeps_weekdays || !model.scenario.schedule.same_weekdays))
            counts.push_back(count);
    }
    return counts;
}

/// Adds what a truck costs in the time or the trips that it has, to what a trip costs.
void pay_by_the_hour(const Scenario& scenario, const routing::days::TruckType& type, Vehicle& vehicle) {
    const bool limited_by_trips = type.max_trips == 1 || !vehicle.speed;
    const double per_truck = routing::day_tuning.starts.truck_share * vehicle.per_truck;
    const double per_hour = limited_by_trips ? 0 : per_truck / type.shift;
    vehicle.per_route = vehicle.per_route.value_or(scenario.costs.per_route) + per_hour * vehicle.load_time +
                        (limited_by_trips ? per_truck / type.max_trips : 0);
    vehicle.per_distance = vehicle.per_distance.value_or(scenario.costs.per_distance);
    for (Band& band : *vehicle.per_distance) band.rate += per_hour / vehicle.speed.value_or(infinity);
}

Scenario steady_scenario(const DayModel& model) {
    Scenario steady = model.scenario;
    const double days = model.cycle.size();
    for (Retailer& retailer : steady.retailers) {
        retailer.safety_stock = model.scenario.safety_stock(retailer);
        retailer.demand = model.scenario.rate(retailer);
        retailer.max_interval = model.scenario.max_interval(retailer);
        if (retailer.visits) retailer.max_interval = model.cycle.week_size() / *retailer.visits;
    }
    for (int index = 0; index < std::ssize(steady.fleet); ++index) {
        Vehicle& vehicle = steady.fleet[index];
        const int type = station_of(model.stations, index, 0);
        pay_by_the_hour(model.scenario, model.problem.fleet[type], vehicle);
        const double hours_on_the_road = model.problem.fleet[type].shift - vehicle.load_time;
        vehicle.shift = hours_on_the_road > 0 ? hours_on_the_road : infinity;
        vehicle.max_routes = vehicle.trucks == 0 ? std::optional(0) : std::nullopt;
    }
    steady.calendar.reset();
    steady.solver = {.seed = steady.solver.seed, .iterations = steady.solver.iterations};
    steady.policy = {.split_deliveries = steady.policy.split_deliveries,
                     .intervals = {Intervals::Kind::listed}};
    for (const int count : even_visits(model)) steady.policy.intervals.values.push_back(days / count);
    std::reverse(steady.policy.intervals.values.begin(), steady.policy.intervals.values.end());
    return steady;
}

/// A split retailer is left out, since its drops follow from its days.
std::vector<FixedRoute> routes_of(const DayModel& model, const Plan& plan) {
    const Cycle& cycle = model.cycle;
    const std::vector<int> counts = even_visits(model);
    std::vector<int> shares(model.scenario.retailers.size());
    for (const PlannedRoute& route : plan.routes) {
        for (const Delivery& stop : route.stops) ++shares[stop.retailer];
    }
    std::vector<FixedRoute> routes;
    for (const PlannedRoute& planned : plan.routes) {
        FixedRoute route{.type = station_of(model.stations, planned.vehicle, planned.depot)};
        for (const Delivery& stop : planned.stops) {
            if (shares[stop.retailer] == 1) route.sites.push_back(node_of(stop.retailer));
        }
        if (route.sites.empty() || counts.empty() || model.problem.fleet[route.type].most_trucks == 0)
            continue;
        const auto miss = [&](int count) {
            return std::abs(std::log(planned.interval * count / cycle.size()));
        };
        const int count =
            *std::min_element(counts.begin(), counts.end(), [&](int a, int b) { return miss(a) < miss(b); });
        const int period = cycle.size() / std::gcd(cycle.size(), count);
        for (int first = 0; first < period; ++first) route.patterns.push_back(cycle.evenly(count, first));
        routes.push_back(std::move(route));
    }
    return routes;
}

}  // namespace

std::optional<FixedRoutes> price_fixed_routes(const Scenario& scenario, const routing::Control& control) {
    const std::optional<Plan> plan = quick_plan(scenario, control);
    if (!plan) return std::nullopt;
    FixedRoutes fixed{.cost = plan->cost, .routes = static_cast<int>(plan->routes.size())};
    if (!plan->calendar) return fixed;
    fixed.trucks = plan->calendar->trucks.needed;
    fixed.truck_cost = 0;
    for (std::size_t type = 0; type < scenario.fleet.size(); ++type)
        *fixed.truck_cost += plan->calendar->by_vehicle[type].needed * scenario.fleet[type].per_truck;
    return fixed;
}

std::vector<FixedRoute> plan_for_cycle(const DayModel& model, const routing::Control& control) {
    if (even_visits(model).empty()) return {};
    const std::optional<Plan> plan = quick_plan(steady_scenario(model), control);
    return plan ? routes_of(model, *plan) : std::vector<FixedRoute>{};
}

std::vector<FixedRoute> fit_to_cycle(const DayModel& model, const GivenRoutes& routes) {
    Plan plan = price_as_given(model.scenario, routes);
    for (PlannedRoute& route : plan.routes)
        std::erase_if(route.stops, [&](const Delivery& stop) {
            return model.scenario.retailers[stop.retailer].demand <= 0;
        });
    return routes_of(model, plan);
}

routing::days::Timetable timetable_of(const DayModel& model, const Schedule& schedule) {
    const Scenario& scenario = model.scenario;
    // The search can mend times and loads by itself.
    const std::set<std::string> about_times{name_of(Rule::opens), name_of(Rule::closes),
                                            name_of(Rule::travel_time)};
    std::set<std::string_view> faulty;
    for (const ScheduleViolation& violation : schedule.violations) {
        if (!about_times.contains(violation.rule)) faulty.insert(violation.retailer);
    }
    routing::days::Timetable timetable{workdays_of(scenario, schedule.trucks, schedule.trips),
                                       std::vector<double>(model.problem.places.size())};
    std::vector<bool> left_out(model.problem.places.size(), true);
    for (const int site : model.problem.sites) {
        const Retailer& retailer = model.retailer(site);
        const StockCycle& stock = schedule.stocks[retailer_at(site)];
        left_out[site] = faulty.contains(retailer.id);
        timetable.own_costs[site] = scenario.holding(retailer) *
                                    model.cycle.stock_of(retailer.demand, stock.safety, drops_of(stock)).held;
    }
    leave_out(left_out, timetable);
    return timetable;
}

std::vector<routing::days::Workday> workdays_of(const Scenario& scenario, const std::vector<Truck>& trucks,
                                                const std::vector<TimedTrip>& trips) {
    std::vector<routing::days::Workday> workdays;
    const std::vector<Station> stations = stations_of(scenario);
    const TimedTrip* last = nullptr;
    for (const TimedTrip& trip : trips) {
        const Truck& truck = trucks[trip.truck];
        const bool goes_on = last != nullptr && last->day == trip.day && last->truck == trip.truck &&
                             std::ssize(workdays.back().trips) < most_trips(scenario.fleet[truck.vehicle]);
        if (!goes_on) workdays.push_back({trip.day, station_of(stations, truck.vehicle, truck.depot)});
        routing::days::Visits& visits = workdays.back().trips.emplace_back();
        for (const TimedStop& stop : trip.stops) visits.push_back({node_of(stop.retailer), stop.quantity});
        last = &trip;
    }
    return workdays;
}

std::vector<bool> split_or_repeated(const Scenario& scenario, const std::vector<TimedTrip>& trips) {
    std::vector<bool> faulty(scenario.distances.size());
    std::vector<const TimedTrip*> last_trips(scenario.retailers.size());
    for (const TimedTrip& trip : trips) {
        for (const TimedStop& stop : trip.stops) {
            const TimedTrip* last = last_trips[stop.retailer];
            const bool split = last != nullptr && last->day == trip.day && !scenario.policy.split_deliveries;
            if (split || last == &trip) faulty[node_of(stop.retailer)] = true;
            last_trips[stop.retailer] = &trip;
        }
    }
    return faulty;
}

void leave_out(const std::vector<bool>& nodes, routing::days::Timetable& timetable) {
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        if (nodes[node]) timetable.own_costs[node] = 0;
    }
    for (routing::days::Workday& workday : timetable.workdays) {
        for (routing::days::Visits& visits : workday.trips)
            std::erase_if(visits, [&](const routing::days::Visit& visit) { return nodes[visit.site]; });
    }
    remove_empty_stops(timetable);
}

}  // namespace milkrun::inventory
