#include "milkrun/inventory/solver/paper.hpp"

#include <fmt/core.h>

#include "milkrun/routing/construction/division.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;
using routing::Relaxation;

/// The cost of a trip, as a straight line in its length.
struct TripLine {
    double fixed = 0;
    double slope = 0;
};

double cheapest_trip(const Model& model, double length) {
    double least = infinity;
    for (int type = 0; type < std::ssize(model.problem.fleet); ++type) {
        if (model.problem.fleet[type].max_routes > 0)
            least = std::min(least, model.costing.trip_cost(length, 1, type));
    }
    return least;
}

/// The cheapest trip is concave in length, so its chord over the lengths that P1 and P2 ask for lies below
/// it. A straight line keeps P1 extremal.
TripLine line_below_trips(const Model& model, const routing::RadialPoints& radial) {
    constexpr double least_spread = 1e-6;  // Of the lengths, for a slope that is more than rounding.
    const double near = 2 * radial.radius(0);
    const double far = 2 * radial.radius(radial.size() - 1);
    const std::vector<Vehicle>& fleet = model.costing.fleet();
    double slope = 0;
    if (fleet.size() == 1 && fleet[0].per_distance->size() == 1) {
        slope = fleet[0].per_distance->front().rate;
    } else if (far > near * (1 + least_spread)) {
        slope = (cheapest_trip(model, far) - cheapest_trip(model, near)) / (far - near);
    }
    return {std::max(0.0, cheapest_trip(model, near) - slope * near), slope};
}

/// The f(θ, m) of §4 that lies below the cost of every route.
routing::CostFunction relaxed_cost(const Model& model, const routing::RadialPoints& radial,
                                   double base_rate) {
    const TripLine line = line_below_trips(model, radial);
    double holding = infinity;
    for (int site = 1; site <= model.problem.site_count(); ++site)
        holding = std::min(holding, model.scenario.holding(model.retailer(site)));
    double capacity = 0;
    for (const Vehicle& vehicle : model.costing.fleet()) {
        if (vehicle.max_routes != 0) capacity = std::max(capacity, vehicle.capacity);
    }
    const AllowedIntervals allowed({}, 1 / model.costing.intervals().shortest());
    return [=](double length, Points points) {
        const double trip = line.fixed + line.slope * length;
        const double rate = base_rate * double(points);
        const double interval = allowed.best(trip, holding * rate, capacity / rate);
        return trip / interval + holding * rate * interval / 2;
    };
}

/// The model's points in one of the paper's. A given number of routes may need more points than it has.
Points scale_of(const Model& model) {
    const Points scale = model.grid.per_demand_point;
    return model.problem.routes.value_or(0) > model.points / scale ? 1 : scale;
}

routing::RadialPoints radial_points(const Model& model, Points scale) {
    std::vector<Points> points = model.problem.points_by_node();
    for (Points& count : points) count /= scale;
    return {model.radii, points};
}

/// The rule that takes a scenario outside the paper's model; empty if there is none.
std::string beyond_the_paper(const Model& model) {
    const Scenario& scenario = model.scenario;
    const Vehicle& vehicle = model.costing.fleet().front();
    if (model.problem.depots.several()) return "one depot";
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

PaperModel::PaperModel(const Model& model)
    : model_(model),
      scale_(scale_of(model)),
      grid_{model.grid.point * double(scale_)},
      radial_(radial_points(model, scale_)),
      cost_(relaxed_cost(model, radial_, grid_.point)) {}

routing::Partition PaperModel::solve_p1(Points capacity, std::optional<int> routes) const {
    return routing::optimal_partition(
        Relaxation::p1, radial_, cost_,
        {.structure = routing::Structure::extremal, .routes = routes, .capacity = capacity});
}

/// Past the size limit for a given number of routes, it leaves their number free, which is a relaxation.
std::optional<routing::Partition> PaperModel::solve_p2(Points capacity, std::optional<int> routes) const {
    constexpr int max_sites = 50'000;
    if (model_.problem.site_count() > max_sites) return std::nullopt;
    try {
        return routing::optimal_partition(
            Relaxation::p2, radial_, cost_,
            {.routes = routes, .capacity = capacity, .concave_in_points = true});
    } catch (const routing::Intractable&) {
        return routes ? solve_p2(capacity, std::nullopt) : std::nullopt;
    }
}

Bounds PaperModel::bounds() const {
    if (!model_.radii_are_shortest) return {};
    // With a free number of routes, some optimum of P1 and P2 lies on the demand points. With a given number
    // and any shares, the routes beyond those can carry next to nothing, and so cost next to nothing.
    const std::optional<int> routes =
        model_.problem.sharing.continuous ? std::nullopt : model_.problem.routes;
    const Points capacity = grid_.allowed_by(model_.top_rate());
    Bounds bounds{.v1 = solve_p1(capacity, routes).value + model_.fixed_cost};
    if (const auto p2 = solve_p2(capacity, routes))
        bounds.v2 = std::max(p2->value + model_.fixed_cost, *bounds.v1);
    return bounds;
}

routing::Partition PaperModel::chosen_partition() const {
    const std::optional<int> routes = model_.problem.routes;
    Points capacity = grid_.filling(model_.top_rate());
    // The given routes may hold the demand only with the slack that rounded input needs.
    if (routes) capacity = std::max(capacity, (radial_.size() - 1) / *routes + 1);
    if (model_.scenario.solver.partition == Relaxation::p1) return solve_p1(capacity, routes);
    std::optional<routing::Partition> p2 = solve_p2(capacity, routes);
    if (p2) return std::move(*p2);
    throw TooLarge(
        "solver.partition is p2, but this scenario is past the size for which P2 is solved. Set it to p1.");
}

routing::PricedRoutes PaperModel::regional_plan(const routing::Control& control) const {
    const routing::Problem& problem = model_.problem;
    const Solver& solver = model_.scenario.solver;
    const auto price = [&](routing::Routes& tours, bool sample) {
        for (routing::Route& tour : tours) {
            for (routing::Stop& stop : tour.stops) stop.points *= scale_;
        }
        if (!sample) {
            const bool feasible =
                routing::make_feasible(problem, tours, routing::search_tuning.repair.regional_steps, control);
            return feasible ? problem.price(tours) : infinity;
        }
        routing::divide_infeasible(problem, tours);
        double sum = 0;
        for (const routing::Route& tour : tours) sum += problem.cheapest(problem.totals(tour.stops)).cost;
        return sum;
    };
    return routing::regional_routes_priced_by(problem.distances, radial_, chosen_partition(), price,
                                              {solver.scheme, solver.sectors, problem.splits}, control);
}

void PaperModel::add_upper_bounds(BoundsStudy& study) const {
    std::string need = beyond_the_paper(model_);
    const routing::Partition partition = chosen_partition();
    if (need.empty() && model_.problem.routes.value_or(partition.sizes.size()) != std::ssize(partition.sizes))
        need = "solver.partition: p1";
    if (!need.empty()) {
        study.notes.push_back(fmt::format("Theorems 1 and 2 give no upper bound here: they need {}.", need));
        return;
    }
    const routing::UpperBounds bounds =
        routing::upper_bounds(model_.problem.distances, radial_, partition, cost_);
    study.theorem1 = bounds.theorem1 + model_.fixed_cost;
    if (bounds.theorem2 < infinity) study.theorem2 = bounds.theorem2 + model_.fixed_cost;
}

}  // namespace milkrun::inventory
