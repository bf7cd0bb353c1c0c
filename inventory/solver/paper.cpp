#include "milkrun/inventory/solver/paper.hpp"

#include <utility>

#include <fmt/core.h>

#include "milkrun/inventory/cost/violations.hpp"
#include "milkrun/routing/lawful.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;
using routing::Relaxation;

/// The f(θ, m) of §4 that lies below the cost of every route.
routing::CostFunction relaxed_cost(const Model& model) {
    const auto cheapest_trip = [&](double length) {
        double least = infinity;
        for (int type = 0; type < std::ssize(model.problem.fleet); ++type) {
            if (model.problem.fleet[type].max_routes > 0)
                least = std::min(least, model.costing.trip_cost(length, 1, type));
        }
        return least;
    };
    // The cheapest trip is concave in length, so its chord over the lengths that P1 and P2 ask for
    // lies below it. A straight line keeps P1 extremal.
    const double near = 2 * model.radial.radius(0);
    const double far = 2 * model.radial.radius(model.points - 1);
    const bool one_line =
        model.costing.fleet().size() == 1 && model.costing.fleet()[0].per_distance->size() == 1;
    double slope = far > near * (1 + 1e-6) ? (cheapest_trip(far) - cheapest_trip(near)) / (far - near) : 0;
    if (one_line) slope = model.costing.fleet()[0].per_distance->front().rate;
    const double fixed = std::max(0.0, cheapest_trip(near) - slope * near);

    double holding = infinity;
    for (int site = 1; site <= model.problem.site_count(); ++site)
        holding = std::min(holding, model.scenario.holding(model.retailer(site)));
    double capacity = 0;
    for (const Vehicle& vehicle : model.costing.fleet()) {
        if (vehicle.max_routes != 0) capacity = std::max(capacity, vehicle.capacity);
    }
    return [=, base_rate = model.base_rate,
            allowed = AllowedIntervals({}, 1 / model.costing.intervals().shortest())](double length,
                                                                                      Points points) {
        const double trip = fixed + slope * length;
        const double rate = base_rate * double(points);
        const double interval = allowed.best(trip, holding * rate, capacity / rate);
        return trip / interval + holding * rate * interval / 2;
    };
}

/// Past the size limit for a given number of routes, it leaves their number free, which is a relaxation.
std::optional<routing::Partition> solve_p2(const Model& model, const routing::CostFunction& cost,
                                           routing::PartitionRules rules) {
    constexpr int max_sites = 50'000;
    if (model.problem.site_count() > max_sites) return std::nullopt;
    rules.structure = routing::Structure::consecutive;
    rules.concave_in_points = true;
    try {
        return routing::optimal_partition(Relaxation::p2, model.radial, cost, rules);
    } catch (const routing::Intractable&) {
        return std::exchange(rules.routes, std::nullopt) ? solve_p2(model, cost, rules) : std::nullopt;
    }
}

/// The rule that takes a scenario outside the paper's model; empty if there is none.
std::string beyond_the_paper(const Model& model) {
    const Scenario& scenario = model.scenario;
    const Vehicle& vehicle = model.costing.fleet().front();
    if (!model.problem.distances.metric()) return "Euclidean or great-circle distances";
    if (!model.problem.splits && model.points > model.problem.site_count())
        return "policy.split_deliveries: true";
    if (model.costing.intervals().restricted()) return "policy.intervals: any";
    if (scenario.fleet.size() > 1 || vehicle.max_routes || vehicle.shift)
        return "one vehicle type without max_routes or a shift";
    if (vehicle.per_distance->size() > 1 || scenario.costs.per_stop > 0)
        return "one rate for distance and no cost per stop";
    for (int site = 1; site <= model.problem.site_count(); ++site) {
        if (model.problem.sites[site].limit < infinity) return "no storage or max_interval";
        if (scenario.holding(model.retailer(site)) != scenario.holding(model.retailer(1)))
            return "one holding cost";
    }
    return {};
}

}  // namespace

PaperModel::PaperModel(const Model& model) : model_(model), cost_(relaxed_cost(model)) {
    const routing::PartitionRules rules{.structure = routing::Structure::extremal,
                                        .routes = model.problem.routes,
                                        .capacity = model.problem.largest_capacity()};
    p1_ = routing::optimal_partition(Relaxation::p1, model.radial, cost_, rules);
    if (model.radii_are_shortest || model.scenario.solver.partition == Relaxation::p2)
        p2_ = solve_p2(model, cost_, rules);
}

Bounds PaperModel::bounds() const {
    if (!model_.radii_are_shortest) return {};
    return {.v1 = p1_.value, .v2 = p2_ ? std::optional(std::max(p2_->value, p1_.value)) : std::nullopt};
}

const routing::Partition& PaperModel::chosen_partition() const {
    if (model_.scenario.solver.partition == Relaxation::p1) return p1_;
    if (!p2_)
        throw TooLarge(
            "solver.partition is p2, but this scenario is past the size for which P2 is solved. Set it to "
            "p1.");
    return *p2_;
}

routing::PricedRoutes PaperModel::regional_plan(const routing::Control& control) const {
    constexpr int repair_steps = 500;
    const routing::Problem& problem = model_.problem;
    const Solver& solver = model_.scenario.solver;
    const auto price = [&](routing::Routes& tours, bool sample) {
        if (!sample)
            return routing::make_lawful(problem, tours, repair_steps, control) ? problem.price(tours)
                                                                               : infinity;
        routing::divide_unlawful(problem, tours);
        double sum = 0;
        for (const routing::Route& tour : tours) sum += problem.cheapest(problem.totals(tour.stops)).cost;
        return sum;
    };
    return routing::regional_routes_priced_by(problem.distances, model_.radial, chosen_partition(), price,
                                              {solver.scheme, solver.sectors, problem.splits}, control);
}

void PaperModel::add_upper_bounds(BoundsStudy& study) const {
    std::string need = beyond_the_paper(model_);
    const routing::Partition& partition = chosen_partition();
    if (need.empty() && model_.problem.routes.value_or(partition.sizes.size()) != std::ssize(partition.sizes))
        need = "solver.partition: p1";
    if (!need.empty()) {
        study.notes.push_back(fmt::format("Theorems 1 and 2 give no upper bound here: they need {}.", need));
        return;
    }
    const routing::UpperBounds bounds =
        routing::upper_bounds(model_.problem.distances, model_.radial, partition, cost_);
    study.theorem1 = bounds.theorem1;
    if (bounds.theorem2 < infinity) study.theorem2 = bounds.theorem2;
}

void settle(Bounds& bounds, double cost, const std::string& certificate_source) {
    bounds.lower.reset();
    const auto offer = [&](std::optional<double>& bound, const std::string& source) {
        if (!bound) return;
        if (!exceeds(*bound, cost)) bound = std::min(*bound, cost);  // Only rounding can put it above.
        if (bound < bounds.lower) return;
        bounds.lower = bound;
        bounds.source = source;
    };
    offer(bounds.v1, "v1");
    offer(bounds.v2, "v2");
    offer(bounds.certificate, certificate_source);
}

}  // namespace milkrun::inventory
