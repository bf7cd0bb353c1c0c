#include "milkrun/inventory/solver/feasibility.hpp"

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "milkrun/inventory/solver/remedies.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;
using Reasons = std::vector<std::string>;

std::string shortest_interval_text(const Model& model) {
    return fmt::format("the shortest interval that {} is {}",
                       model.costing.intervals().restricted() ? "policy.intervals and max_frequency allow"
                                                              : "max_frequency allows",
                       figure(model.costing.intervals().shortest()));
}

std::string too_much_demand(const Model& model, const Retailer& retailer, const Vehicle& vehicle) {
    const Scenario& scenario = model.scenario;
    const double shortest = model.costing.intervals().shortest();
    const bool restricted = model.costing.intervals().restricted();
    const double least = scenario.policy.split_deliveries ? model.grid.point : retailer.demand;
    return fmt::format(
        "needs {} {}/{}, but one route brings at most {} (capacity {} {}). {}, or raise fleet.capacity to "
        "{}{}.",
        figure(retailer.demand), scenario.units.quantity, scenario.units.time,
        figure(vehicle.capacity / shortest), figure(vehicle.capacity),
        restricted ? "/ shortest allowed interval " + figure(shortest)
                   : "x max_frequency " + figure(scenario.policy.max_frequency),
        scenario.policy.split_deliveries ? "Lower policy.base_rate" : "Set policy.split_deliveries to true",
        at_least(least * shortest),
        restricted ? "" : " or policy.max_frequency to " + at_least(least / vehicle.capacity));
}

/// Why no vehicle can serve the site; empty if one can.
std::string beyond_every_vehicle(const Model& model, int site) {
    const routing::Problem& problem = model.problem;
    const std::vector<Vehicle>& fleet = model.scenario.fleet;
    const double trip = model.radii_are_shortest ? 2 * model.radii[site] : 0;
    if (trip == infinity)
        return "cannot be reached from the depot and left again. Fill in its row and column of the matrix.";
    int largest = -1;  // Of those that can make the trip.
    int quickest = -1;
    const auto overtime = [&](int type) {
        return fleet[type].hours(trip, 1) - fleet[type].shift.value_or(infinity);
    };
    for (int type = 0; type < std::ssize(fleet); ++type) {
        if (problem.fleet[type].max_routes == 0) continue;
        if (quickest < 0 || overtime(type) < overtime(quickest)) quickest = type;
        if (!model.costing.within_shift(trip, 1, type)) continue;
        if (problem.fleet[type].capacity >= (problem.splits ? 1 : problem.sites[site].points)) return {};
        if (largest < 0 || fleet[type].capacity > fleet[largest].capacity) largest = type;
    }
    if (largest >= 0) return too_much_demand(model, model.retailer(site), fleet[largest]);
    const Vehicle& vehicle = fleet[quickest];
    return fmt::format(
        "takes {} hours there and back, but the shift of \"{}\" is {}. Raise fleet.shift to {}.",
        figure(vehicle.hours(trip, 1)), vehicle.name, figure(*vehicle.shift),
        at_least(vehicle.hours(trip, 1)));
}

void check_site(const Model& model, int site, Reasons& reasons) {
    const Scenario& scenario = model.scenario;
    const Retailer& retailer = model.retailer(site);
    const double shortest = model.costing.intervals().shortest();
    const auto add = [&](const std::string& why) {
        const std::string place =
            retailer.line > 0 ? fmt::format("{}:{}: ", scenario.retailer_file, retailer.line) : "";
        reasons.push_back(fmt::format("{}retailer \"{}\" {}", place, retailer.id, why));
    };
    if (retailer.storage.value_or(infinity) * (1 + load_slack) < retailer.demand * shortest) {
        add(fmt::format(
            "has storage for {}, but sells {} between deliveries, as {}. Raise its storage to {}.",
            figure(*retailer.storage), figure(retailer.demand * shortest), shortest_interval_text(model),
            at_least(retailer.demand * shortest)));
    }
    if (scenario.max_interval(retailer) * (1 + load_slack) < shortest) {
        add(fmt::format("has max_interval {}, but {}. Raise max_interval to {}.",
                        figure(scenario.max_interval(retailer)), shortest_interval_text(model),
                        at_least(shortest)));
    }
    if (const std::string why = beyond_every_vehicle(model, site); !why.empty()) add(why);
}

/// How many times over the site's needs exceed the limit that they exceed most.
double strain(const Model& model, int site) {
    const routing::Problem& problem = model.problem;
    double overtime = infinity;
    for (const Vehicle& vehicle : model.scenario.fleet) {
        overtime =
            std::min(overtime, vehicle.shift ? vehicle.hours(2 * model.radii[site], 1) / *vehicle.shift : 0);
    }
    const double load =
        problem.splits ? 0 : double(problem.sites[site].points) / double(problem.largest_capacity() + 1);
    return std::max({overtime, load, model.costing.intervals().shortest() / problem.sites[site].limit});
}

void check_route_counts(const Model& model, Reasons& reasons, const routing::Control& control) {
    const routing::Problem& problem = model.problem;
    std::vector<routing::VehicleType> types = problem.fleet;
    std::sort(types.begin(), types.end(),
              [](const auto& a, const auto& b) { return a.capacity > b.capacity; });
    Points left = model.points;
    Points brought = 0;
    Points needed = 0;
    Points offered = 0;
    for (const routing::VehicleType& type : types) {
        offered += type.max_routes;
        if (left <= 0 || type.capacity == 0) continue;
        const Points used = std::min<Points>(type.max_routes, (left - 1) / type.capacity + 1);
        left -= used * type.capacity;
        brought += used * type.full_load;
        needed += used;
    }
    const auto rate = [&](Points points) { return figure(double(points) * model.grid.point); };
    const Points most = problem.splits ? model.points : problem.site_count();
    if (left > 0) {
        reasons.push_back(
            fmt::format("the retailers need {} per {}, but fleet.max_routes lets the fleet bring at most {}. "
                        "Allow the largest vehicle at least {} more.{}",
                        rate(model.points), model.scenario.units.time, rate(brought),
                        counted((left - 1) / std::max<Points>(1, types.front().capacity) + 1, "route"),
                        remedy_sentence(model.scenario, least_remedy(model, {}, control))));
    } else if (problem.routes && *problem.routes < needed) {
        const std::optional<Remedy> remedy = least_remedy(model, {}, control);
        const bool raising_does = remedy && remedy->routes && remedy->max_routes.empty();
        reasons.push_back(fmt::format("policy.routes is {}, but a demand of {} per {} needs at least {}.{}",
                                      *problem.routes, rate(model.points), model.scenario.units.time,
                                      counted(needed, "route"),
                                      raising_does ? fmt::format(" Raise it to {}.", *remedy->routes)
                                                   : remedy_sentence(model.scenario, remedy)));
    } else if (problem.routes && *problem.routes > offered) {
        reasons.push_back(
            fmt::format("policy.routes is {}, but fleet.max_routes allows {} in all. Lower it to {}.",
                        *problem.routes, offered, offered));
    } else if (problem.routes && *problem.routes > most) {
        reasons.push_back(fmt::format(
            "policy.routes is {}, but there are only {} to share out. Lower it to {}, or {}.",
            *problem.routes, counted(most, problem.splits ? "demand point" : "retailer"), most,
            problem.splits ? "give a finer policy.base_rate" : "set policy.split_deliveries to true"));
    }
}

}  // namespace

void refuse_impossible(const Model& model, const routing::Control& control) {
    constexpr std::size_t most_listed = 50;
    const Policy& policy = model.scenario.policy;
    Reasons reasons;
    if (model.costing.intervals().shortest() == infinity) {
        reasons.push_back(
            fmt::format("every one of policy.intervals is shorter than max_frequency allows. List {} or "
                        "more, or raise policy.max_frequency to {}.",
                        at_least(1 / policy.max_frequency), at_least(1 / policy.intervals.values.back())));
    } else if (std::all_of(model.problem.fleet.begin(), model.problem.fleet.end(),
                           [](const auto& type) { return type.max_routes == 0; })) {
        reasons.emplace_back("max_routes is 0 for every vehicle type. Raise it for one of them.");
    } else {
        // The retailer that misses by most comes first, so that its remedy does for the others too.
        std::vector<std::pair<double, int>> faulty;
        for (int site = 1; site <= model.problem.site_count(); ++site) {
            check_site(model, site, reasons);
            if (!std::exchange(reasons, {}).empty()) faulty.emplace_back(-strain(model, site), site);
        }
        std::sort(faulty.begin(), faulty.end());
        for (const auto& entry : faulty) check_site(model, entry.second, reasons);
        if (reasons.empty()) check_route_counts(model, reasons, control);
    }
    if (reasons.empty()) return;
    if (const std::size_t all = reasons.size(); all > most_listed) {
        reasons.resize(most_listed);
        reasons.push_back(fmt::format("and {} more like these.", all - most_listed));
    }
    throw NoPlan(fmt::format("the scenario is impossible:\n{}", fmt::join(reasons, "\n")), true);
}

NoPlan no_plan(const Model& model, const routing::Routes& partial, bool proved,
               const routing::Control& control) {
    const routing::Problem& problem = model.problem;
    const std::vector<Points> owed = problem.unserved(partial);
    Reasons unserved;
    for (int site = 1; site <= problem.site_count(); ++site) {
        if (owed[site] > 0) unserved.push_back(fmt::format("\"{}\"", model.retailer(site).id));
    }
    const auto& fleet = model.scenario.fleet;
    Reasons rules;
    if (problem.routes) rules.push_back(fmt::format("policy.routes {}", *problem.routes));
    if (std::any_of(fleet.begin(), fleet.end(), [](const Vehicle& type) { return type.max_routes; }))
        rules.emplace_back("fleet.max_routes");
    if (std::any_of(fleet.begin(), fleet.end(), [](const Vehicle& type) { return type.shift; }))
        rules.emplace_back("fleet.shift");
    if (!problem.counts_routes() && !problem.distances.metric())
        rules.emplace_back("the roads in the matrix");

    const bool mcrp = model.scenario.solver.method == Method::mcrp;
    const std::string message = fmt::format(
        "{} {}. The best attempt {}.{}{}",
        proved ? "the scenario is impossible: no plan meets"
               : "no plan was found, though one may exist. The search could not meet",
        fmt::join(rules, " with "),
        unserved.empty() ? "has " + counted(std::ssize(partial), "route") : "leaves out " + some_of(unserved),
        problem.counts_routes() ? remedy_sentence(model.scenario, least_remedy(model, partial, control))
                                : " Add direct roads between these and the depot, or lengthen the shift.",
        proved ? ""
               : (mcrp ? " --method search tries harder."
                       : " More --iterations or another --seed may find one as it is."));
    return {message, proved};
}

}  // namespace milkrun::inventory
