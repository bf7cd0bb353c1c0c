#include "milkrun/inventory/support/validation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/errors.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/routing/support/sorting.hpp"

namespace milkrun::inventory {
namespace {

/// Far beyond real figures, and far enough inside a double's range for their products.
constexpr double largest_figure = 1e60;
constexpr double smallest_figure = 1e-60;

/// Some part of the input, such as a retailer, and the checks on its fields.
class Part {
public:
    explicit Part(std::string_view kind, const std::string* name = nullptr) : kind_(kind), name_(name) {}

    [[noreturn]] void refuse(std::string_view fault) const {
        if (name_ == nullptr) throw InvalidInput(fmt::format("{}: {}", kind_, fault));
        throw InvalidInput(fmt::format("{} \"{}\": {}", kind_, *name_, fault));
    }
    void require(bool holds, std::string_view fault) const {
        if (!holds) refuse(fault);
    }
    void positive(std::string_view field, std::optional<double> value) const {
        if (value && !in_range(*value))
            refuse(fmt::format("{} is {}. Give a finite number above zero.", field, *value));
    }
    void not_negative(std::string_view field, std::optional<double> value) const {
        if (value && *value != 0 && !in_range(*value))
            refuse(fmt::format("{} is {}. Give zero, or a finite number above it.", field, *value));
    }
    /// An infinite limit is as good as none.
    static std::optional<double> limit(std::optional<double> value) {
        return value == infinity ? std::nullopt : value;
    }

private:
    static bool in_range(double value) { return value >= smallest_figure && value <= largest_figure; }

    std::string_view kind_;
    const std::string* name_;
};

void validate_hours(const Part& part, const OpeningHours& hours) {
    part.require(hours.opens >= 0 && hours.opens <= hours.closes && hours.closes <= hours_in_a_day,
                 "its hours are out of order. Give opens and closes from 0 to 24, with opens first.");
}

void validate_tariff(const Part& part, const Tariff& tariff) {
    part.require(!tariff.empty() && tariff.back().up_to == infinity,
                 "per_distance leaves long trips without a rate. End it with a band without up_to.");
    Band before{0, infinity};
    for (const Band& band : tariff) {
        part.not_negative("a rate of per_distance", band.rate);
        part.require(
            band.up_to > before.up_to && band.rate <= before.rate,
            "the bands of per_distance are out of order. List them by rising length and falling rate.");
        before = band;
    }
}

void validate_costs(const Costs& costs) {
    const Part part("costs");
    part.not_negative("holding", costs.holding);
    part.not_negative("per_route", costs.per_route);
    part.not_negative("per_stop", costs.per_stop);
    validate_tariff(part, costs.per_distance);
}

void validate_vehicle(const Vehicle& vehicle) {
    const Part part("vehicle", &vehicle.name);
    part.positive("capacity", vehicle.capacity);
    part.not_negative("per_route", vehicle.per_route);
    part.not_negative("max_routes", vehicle.max_routes);
    part.positive("speed", Part::limit(vehicle.speed));
    part.not_negative("stop_time", vehicle.stop_time);
    part.positive("shift", Part::limit(vehicle.shift));
    part.not_negative("trucks", vehicle.trucks);
    part.not_negative("per_truck", vehicle.per_truck);
    part.not_negative("load_time", vehicle.load_time);
    part.positive("max_trips", vehicle.max_trips);
    if (vehicle.per_distance) validate_tariff(part, *vehicle.per_distance);
}

void validate_policy(const Policy& policy) {
    const Part part("policy");
    part.positive("max_frequency", policy.max_frequency);
    part.positive("base_rate", policy.base_rate);
    part.positive("routes", policy.routes);
    part.positive("max_interval", Part::limit(policy.max_interval));
    part.not_negative("safety_cover", policy.safety_cover);
    if (policy.intervals.kind != Intervals::Kind::listed) return;
    const std::vector<double>& values = policy.intervals.values;
    for (const double interval : values) part.positive("one of the intervals", interval);
    part.require(!values.empty(), "the list of intervals is empty. List at least one.");
    part.require(std::is_sorted(values.begin(), values.end()),
                 "the intervals are out of order. List them rising.");
}

void validate_retailer(const Retailer& retailer, std::optional<double> base_rate) {
    const Part part("retailer", &retailer.id);
    part.not_negative("demand", retailer.demand);
    part.not_negative("holding", retailer.holding);
    part.not_negative("storage", Part::limit(retailer.storage));
    part.positive("max_interval", Part::limit(retailer.max_interval));
    part.not_negative("stop_time", retailer.stop_time);
    part.positive("visits", retailer.visits);
    part.not_negative("safety_stock", retailer.safety_stock);
    part.require(std::abs(retailer.stock.value_or(0)) <= largest_figure,
                 "its stock is no finite number. Give one.");
    validate_hours(part, retailer.hours);
    if (!base_rate) return;
    const double points = retailer.demand / *base_rate;
    // Twice the tolerance, since scaling both figures may add to their rounding.
    part.require(std::abs(points - std::round(points)) <= 2 * base_rate_tolerance * points,
                 "its demand is no multiple of policy.base_rate. Round it, or leave base_rate out.");
}

void validate_sites(const Scenario& scenario) {
    for (const Retailer& retailer : scenario.retailers)
        validate_retailer(retailer, scenario.policy.base_rate);
    for (const Repeat& repeat : repeated_ids(scenario.retailers)) {
        Part("retailer", &scenario.retailers[repeat.index].id)
            .refuse("its id is repeated. Give each retailer an id of its own.");
    }
    const Part distances("distances");
    const auto nodes = std::ssize(scenario.retailers) + scenario.depot_count();
    if (scenario.distances.size() != nodes) {
        distances.refuse(
            fmt::format("they are for {} sites, but the depot and the retailers are {}. Set "
                        "Scenario::distances, with the depot first.",
                        scenario.distances.size(), nodes));
    }
    distances.require(scenario.distances.well_formed(),
                      "one is negative or no number. Check the positions, the matrix and the scale.");
    Part("times").require(
        !scenario.times || (scenario.times->size() == nodes && scenario.times->well_formed()),
        "they do not match the sites, or one is negative. Give hours between all nodes.");
    Part("positions")
        .require(scenario.positions.empty() || std::ssize(scenario.positions) == nodes,
                 "they do not match the sites. Give the depot's and then each retailer's, or none.");
}

void validate_depots(const Scenario& scenario) {
    for (int index = 0; index < scenario.depot_count(); ++index) {
        const Depot depot = scenario.depot(index);
        const Part part("depot", scenario.more_depots.empty() ? nullptr : &depot.id);
        part.not_negative("fixed", depot.fixed);
        validate_hours(part, depot.hours);
        part.require(depot_named(scenario, depot.id) == index,
                     "its id is repeated. Give each depot an id of its own.");
    }
    const auto validate_tie = [&](const Part& part, std::optional<int> tie) {
        part.require(!tie || (*tie >= 0 && *tie < scenario.depot_count()),
                     "its depot is not among the scenario's. Give the number of one, from 0.");
    };
    for (const Vehicle& vehicle : scenario.fleet) validate_tie(Part("vehicle", &vehicle.name), vehicle.depot);
    for (const Retailer& retailer : scenario.retailers)
        validate_tie(Part("retailer", &retailer.id), retailer.depot);
    const Part depot("depot");
    depot.not_negative("stock", scenario.depot_stock.stock);
    depot.not_negative("supply", scenario.depot_stock.supply);
    depot.not_negative("holding", scenario.depot_stock.holding);
    depot.require(!scenario.depot_stock.stock || scenario.more_depots.empty(),
                  "its stock is followed only where it is the one depot. Leave the stock out.");
}

void validate_calendar(const CalendarRules& rules, const Intervals& intervals) {
    const Part part("calendar");
    part.positive("days", rules.days);
    part.require(std::count(rules.workdays.begin(), rules.workdays.end(), true) > 0,
                 "the week has no workdays. Set at least one.");
    for (const std::optional<double> sales : rules.sales) part.not_negative("a day's sales", sales);
    part.require(rules.mean_sales() > 0,
                 "nothing is sold on any day. Give a day of calendar.sales more than 0.");
    part.require(intervals.whole_numbers(),
                 "policy.intervals allows parts of a day. Use whole, power_of_two or a list of whole days.");
}

}  // namespace

void validate(const Scenario& scenario) {
    validate_costs(scenario.costs);
    Part("fleet").require(!scenario.fleet.empty(), "it is empty. Add a vehicle type.");
    for (const Vehicle& vehicle : scenario.fleet) validate_vehicle(vehicle);
    validate_policy(scenario.policy);
    validate_sites(scenario);
    if (scenario.calendar) validate_calendar(*scenario.calendar, scenario.policy.intervals);
    Part("schedule").positive("weeks", scenario.schedule.weeks);
    Part("dispatch").positive("days", scenario.dispatch.days);
    validate_depots(scenario);
    Part("solver").not_negative("iterations", scenario.solver.iterations);
}

void validate(const Scenario& scenario, const GivenRoutes& routes) {
    for (const GivenRoute& route : routes) {
        const Part part("route", &route.id);
        part.positive("interval", route.interval);
        for (const GivenRoute::Stop& stop : route.stops) part.not_negative("a stop's rate", stop.rate);
        const auto is_named = [&](const Vehicle& vehicle) { return vehicle.name == route.vehicle; };
        part.require(std::count_if(scenario.fleet.begin(), scenario.fleet.end(), is_named) < 2,
                     "several vehicle types have the name that it gives. Give each a name of its own.");
    }
}

void validate(const GivenTrips& trips) {
    for (const GivenTrip& trip : trips) {
        const Part part("truck", &trip.truck);
        part.not_negative("a trip's start", trip.start);
        for (const GivenTrip::Stop& stop : trip.stops) {
            part.not_negative("a stop's quantity", stop.quantity);
            part.not_negative("a stop's time", stop.time);
        }
    }
}

void require_readings(const Scenario& scenario) {
    constexpr std::size_t most_named = 30;
    std::vector<std::string> unread;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand > 0 && !retailer.stock) unread.push_back(retailer.id);
    }
    if (unread.empty()) return;
    Part(scenario.retailer_file.empty() ? std::string_view("retailers") : scenario.retailer_file)
        .refuse(fmt::format("there is no stock reading for {}: {}. Give each its stock, or a default with "
                            "retailers.defaults.stock.",
                            counted(std::ssize(unread), "retailer"), some_of(unread, most_named)));
}

/// Sorting hashes keeps this quick for a million ids.
std::vector<Repeat> repeated_ids(const std::vector<Retailer>& retailers) {
    std::vector<std::pair<std::size_t, std::size_t>> hashed;
    hashed.reserve(retailers.size());
    for (const Retailer& retailer : retailers)
        hashed.emplace_back(std::hash<std::string>()(retailer.id), hashed.size());
    routing::sort_by_pair(hashed, std::identity());
    std::vector<Repeat> repeats;
    std::size_t first = 0;  // With the same hash.
    for (std::size_t at = 1; at < hashed.size(); ++at) {
        if (hashed[at].first != hashed[first].first) first = at;
        for (std::size_t earlier = first; earlier < at; ++earlier) {
            if (retailers[hashed[at].second].id != retailers[hashed[earlier].second].id) continue;
            repeats.push_back({hashed[at].second, hashed[earlier].second});
            break;
        }
    }
    std::sort(repeats.begin(), repeats.end(),
              [](const Repeat& a, const Repeat& b) { return a.index < b.index; });
    return repeats;
}

}  // namespace milkrun::inventory
