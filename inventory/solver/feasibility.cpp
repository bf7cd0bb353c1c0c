#include "milkrun/inventory/solver/feasibility.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/solver/remedies.hpp"
#include "milkrun/inventory/support/depots.hpp"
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
    const bool splits = scenario.policy.split_deliveries;
    const double least = splits ? model.grid.point : scenario.rate(retailer);
    std::string limit = "/ shortest allowed interval " + figure(shortest);
    std::string remedies = "fleet.capacity to " + at_least(least * shortest);
    if (!model.costing.intervals().restricted()) {
        limit = "x max_frequency " + figure(scenario.policy.max_frequency);
        remedies += " or policy.max_frequency to " + at_least(least / vehicle.capacity);
    }
    return fmt::format("needs {} {}/{}, but one route brings at most {} (capacity {} {}). {}, or raise {}.",
                       figure(scenario.rate(retailer)), scenario.units.quantity, scenario.units.time,
                       figure(model.top_rate(vehicle)), figure(vehicle.capacity), limit,
                       splits ? "Lower policy.base_rate" : "Set policy.split_deliveries to true", remedies);
}

/// No trip of the type to the site is shorter. Infinite if they have no depot in common.
double least_trip(const Model& model, int site, int type) {
    const routing::Problem& problem = model.problem;
    if (routing::both_ties(problem.sites[site].tie, problem.fleet[type].tie) == routing::no_depot)
        return infinity;
    if (!model.radii_are_shortest) return 0;
    const routing::Depots::Base base = problem.base_of(problem.alone({site, 1}), type);
    return 2 * model.radii[site] + (problem.distances.metric() ? base.further : 0);
}

/// Why no vehicle can serve the site; empty if one can.
std::string beyond_every_vehicle(const Model& model, int site) {
    const routing::Problem& problem = model.problem;
    const std::vector<Vehicle>& fleet = model.scenario.fleet;
    int largest = -1;  // Of those that can make the trip.
    int quickest = -1;
    const auto hours = [&](int type) { return fleet[type].hours(least_trip(model, site, type), 1); };
    const auto overtime = [&](int type) { return hours(type) - fleet[type].shift.value_or(infinity); };
    for (int type = 0; type < std::ssize(fleet); ++type) {
        const double trip = least_trip(model, site, type);
        if (problem.fleet[type].max_routes == 0 || trip == infinity) continue;
        if (quickest < 0 || overtime(type) < overtime(quickest)) quickest = type;
        if (!model.costing.within_shift(trip, 1, type)) continue;
        const Points least_drop = problem.splits ? 1 : problem.sites[site].points;
        if (problem.fleet[type].capacity >= least_drop) return {};
        if (largest < 0 || fleet[type].capacity > fleet[largest].capacity) largest = type;
    }
    if (largest >= 0) return too_much_demand(model, model.retailer(site), fleet[largest]);
    if (quickest < 0) return why_unreached(model.scenario, model.retailer(site));
    const Vehicle& vehicle = fleet[quickest];
    return fmt::format(
        "takes {} hours there and back{}, but the shift of \"{}\" is {}. Raise fleet.shift to {}.",
        figure(hours(quickest)), problem.depots.several() ? " from the nearest depot that may serve it" : "",
        vehicle.name, figure(*vehicle.shift), at_least(hours(quickest)));
}

Reasons faults_of(const Model& model, int site) {
    Reasons reasons;
    const Scenario& scenario = model.scenario;
    const Retailer& retailer = model.retailer(site);
    const double shortest = model.costing.intervals().shortest();
    const auto add = [&](const std::string& why) {
        reasons.push_back(about_retailer(scenario, retailer, why));
    };
    if (scenario.usable_storage(retailer) * (1 + load_slack) < scenario.rate(retailer) * shortest) {
        const double safety = scenario.safety_stock(retailer);
        add(fmt::format(
            "has storage for {}{}, but sells {} between deliveries, as {}. Raise its storage to {}.",
            figure(*retailer.storage), safety > 0 ? " with a safety stock of " + figure(safety) : "",
            figure(scenario.rate(retailer) * shortest), shortest_interval_text(model),
            at_least(safety + scenario.rate(retailer) * shortest)));
    }
    if (scenario.max_interval(retailer) * (1 + load_slack) < shortest) {
        add(fmt::format("has max_interval {}, but {}. Raise max_interval to {}.",
                        figure(scenario.max_interval(retailer)), shortest_interval_text(model),
                        at_least(shortest)));
    }
    const std::string why = beyond_every_vehicle(model, site);
    if (!why.empty()) add(why);
    return reasons;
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

/// The retailer that misses by most comes first, so that its remedy does for the others too.
Reasons faults_of_sites(const Model& model) {
    std::vector<std::pair<double, int>> faulty;
    for (int site = 1; site <= model.problem.site_count(); ++site) {
        if (!faults_of(model, site).empty()) faulty.emplace_back(-strain(model, site), site);
    }
    std::sort(faulty.begin(), faulty.end());
    Reasons reasons;
    for (const auto& entry : faulty) {
        const Reasons own = faults_of(model, entry.second);
        reasons.insert(reasons.end(), own.begin(), own.end());
    }
    return reasons;
}

/// The fleet's answer to the whole demand, if it could be cut anywhere and the largest vehicles went first.
struct Volume {
    Points needed = 0;   ///< Routes.
    Points offered = 0;  ///< Routes.
    Points brought = 0;  ///< Points.
    Points left = 0;     ///< Points that no vehicle takes.
    Points largest = 1;  ///< The points on one route.
};

Volume volume_of(const Model& model) {
    std::vector<routing::VehicleType> types = model.problem.fleet;
    std::sort(types.begin(), types.end(),
              [](const auto& a, const auto& b) { return a.capacity > b.capacity; });
    Volume volume{.left = model.points, .largest = std::max<Points>(1, types.front().capacity)};
    for (const routing::VehicleType& type : types) {
        volume.offered += type.max_routes;
        if (volume.left <= 0 || type.capacity == 0) continue;
        const Points used = std::min<Points>(type.max_routes, (volume.left - 1) / type.capacity + 1);
        volume.needed += used;
        volume.brought += used * type.full_load;
        volume.left -= used * type.capacity;
    }
    return volume;
}

/// Looking for a remedy takes a search, so the caller says how, if at all.
using RemedyFinder = std::function<std::optional<Remedy>()>;

Reasons faults_of_counts(const Model& model, const RemedyFinder& find_remedy) {
    const routing::Problem& problem = model.problem;
    const Scenario& scenario = model.scenario;
    const Volume volume = volume_of(model);
    const auto rate = [&](Points points) { return figure(double(points) * model.grid.point); };
    if (volume.left > 0) {
        return {
            fmt::format("the retailers need {} per {}, but fleet.max_routes lets the fleet bring at most {}. "
                        "Allow the largest vehicle at least {} more.{}",
                        rate(model.points), scenario.units.time, rate(volume.brought),
                        counted((volume.left - 1) / volume.largest + 1, "route"),
                        remedy_sentence(scenario, find_remedy()))};
    }
    if (!problem.routes) return {};
    const int routes = *problem.routes;
    if (routes < volume.needed) {
        const std::optional<Remedy> remedy = find_remedy();
        const bool raising_does = remedy && remedy->routes && remedy->max_routes.empty();
        const std::string advice = raising_does ? fmt::format(" Raise it to {}.", *remedy->routes)
                                                : remedy_sentence(scenario, remedy);
        return {fmt::format("policy.routes is {}, but a demand of {} per {} needs at least {}.{}", routes,
                            rate(model.points), scenario.units.time, counted(volume.needed, "route"),
                            advice)};
    }
    if (routes > volume.offered) {
        return {fmt::format("policy.routes is {0}, but fleet.max_routes allows {1} in all. Lower it to {1}.",
                            routes, volume.offered)};
    }
    const Points most = problem.splits ? model.points : problem.site_count();
    if (routes <= most) return {};
    return {fmt::format(
        "policy.routes is {}, but there are only {} to share out. Lower it to {}, or {}.", routes,
        counted(most, problem.splits ? "demand point" : "retailer"), most,
        problem.splits ? "give a finer policy.base_rate" : "set policy.split_deliveries to true")};
}

Reasons reasons_against(const Model& model, const RemedyFinder& find_remedy) {
    const Policy& policy = model.scenario.policy;
    if (model.costing.intervals().shortest() == infinity) {
        return {
            fmt::format("every one of policy.intervals is shorter than max_frequency allows. List {} or "
                        "more, or raise policy.max_frequency to {}.",
                        at_least(1 / policy.max_frequency), at_least(1 / policy.intervals.values.back()))};
    }
    if (model.top_rate() == 0) return {"max_routes is 0 for every vehicle type. Raise it for one of them."};
    Reasons reasons = faults_of_sites(model);
    if (!reasons.empty()) return reasons;
    return faults_of_counts(model, find_remedy);
}

/// The rules that can keep routes that are each feasible from making a plan.
Reasons binding_rules(const Model& model) {
    const routing::Problem& problem = model.problem;
    const std::vector<Vehicle>& fleet = model.scenario.fleet;
    Reasons rules;
    if (problem.routes) rules.push_back(fmt::format("policy.routes {}", *problem.routes));
    if (std::any_of(fleet.begin(), fleet.end(), [](const Vehicle& type) { return type.max_routes; }))
        rules.emplace_back("fleet.max_routes");
    if (std::any_of(fleet.begin(), fleet.end(), [](const Vehicle& type) { return type.shift; }))
        rules.emplace_back("fleet.shift");
    const auto is_tied = [](const auto& item) { return item.tie != routing::any_depot; };
    if (std::any_of(problem.fleet.begin(), problem.fleet.end(), is_tied) ||
        std::any_of(problem.sites.begin(), problem.sites.end(), is_tied))
        rules.emplace_back("the ties to depots");
    if (!problem.counts_routes() && !problem.distances.metric())
        rules.emplace_back("the roads in the matrix");
    return rules;
}

std::string what_it_lacks(const Model& model, const routing::Routes& partial) {
    std::vector<std::string> unserved;
    for (const routing::Stop& stop : model.problem.unserved_stops(partial))
        unserved.push_back(fmt::format("\"{}\"", model.retailer(stop.site).id));
    if (unserved.empty()) return "has " + counted(std::ssize(partial), "route");
    return "leaves out " + some_of(unserved);
}

}  // namespace

bool is_impossible(const Model& model) {
    return !reasons_against(model, [] { return std::nullopt; }).empty();
}

void refuse_impossible(const Model& model, const routing::Control& control) {
    constexpr std::size_t most_listed = 50;
    Reasons reasons = reasons_against(model, [&] { return least_remedy(model, {}, control); });
    if (reasons.empty()) return;
    if (reasons.size() > most_listed) {
        const std::size_t more = reasons.size() - most_listed;
        reasons.resize(most_listed);
        reasons.push_back(fmt::format("and {} more like these.", more));
    }
    throw NoPlan("the scenario is impossible:\n" + joined(reasons, "\n"), true);
}

NoPlan no_plan(const Model& model, const routing::Routes& partial, Verdict verdict,
               const routing::Control& control) {
    const bool proved = verdict == Verdict::impossible;
    std::string message =
        fmt::format("{} {}. The best attempt {}.",
                    proved ? "the scenario is impossible: no plan meets"
                           : "no plan was found, though one may exist. The search could not meet",
                    joined(binding_rules(model), " with "), what_it_lacks(model, partial));
    if (model.problem.counts_routes()) {
        message += remedy_sentence(model.scenario, least_remedy(model, partial, control));
    } else {
        message += " Add direct roads between these and the depot, or lengthen the shift.";
    }
    if (!proved) {
        const bool mcrp = model.scenario.solver.method == Method::mcrp;
        message += mcrp ? " --method search tries harder."
                        : " More --iterations or another --seed may find one as it is.";
    }
    return {message, proved};
}

}  // namespace milkrun::inventory
