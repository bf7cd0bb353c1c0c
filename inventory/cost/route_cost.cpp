#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {

double longest_interval(const Scenario& scenario, const Retailer& retailer) {
    return std::min(std::max(0.0, scenario.usable_storage(retailer)) / scenario.rate(retailer),
                    scenario.max_interval(retailer));
}

Costing::Costing(const Scenario& scenario)
    : intervals_(scenario.policy.intervals, scenario.policy.max_frequency),
      free_intervals_({}, scenario.policy.max_frequency),
      fleet_(scenario.fleet),
      per_stop_(scenario.costs.per_stop) {
    for (Vehicle& vehicle : fleet_) {
        if (!vehicle.per_route) vehicle.per_route = scenario.costs.per_route;
        if (!vehicle.per_distance) vehicle.per_distance = scenario.costs.per_distance;
    }
}

Cost Costing::breakdown(const Workload& work, int vehicle, double interval) const {
    return {.holding = work.holding_weight * interval / 2,
            .route_charges = *fleet_[vehicle].per_route / interval,
            .distance = distance_charge(*fleet_[vehicle].per_distance, work.length) / interval,
            .stop_charges = per_stop_ * work.stops / interval};
}

double Costing::free_cost(const Workload& work, int vehicle) const {
    const double trip = trip_cost(work.length, work.stops, vehicle);
    return breakdown(work, vehicle, free_intervals_.best(trip, work.holding_weight, longest(work, vehicle)))
        .total();
}

[[gnu::flatten]] double PointCost::price(const routing::Totals& totals, int vehicle) const {
    return costing_.least_cost(workload(totals), vehicle);
}

routing::Points PointCost::full_at(const routing::Totals& totals, int vehicle) const {
    const double interval = costing_.best_interval(workload(totals), vehicle);
    return grid_.filling(costing_.fleet()[vehicle].capacity / interval);
}

routing::Points PointCost::step_below(const routing::Totals& totals, int vehicle) const {
    const AllowedIntervals& allowed = costing_.intervals();
    const double capacity = costing_.fleet()[vehicle].capacity;
    const double fits_up_to = capacity / workload(totals).rate * (1 + load_slack);
    double interval = allowed.shortest();
    if (fits_up_to >= interval) interval = allowed.restricted() ? allowed.after(fits_up_to) : totals.limit;
    if (interval <= fits_up_to || interval > totals.limit * (1 + load_slack)) return 0;
    return grid_.filling(capacity / interval);
}

routing::CostShape PointCost::shape() const {
    constexpr std::size_t most_listed = 16;  // Longer intervals are relaxed to any.
    routing::CostShape shape;
    for (int type = 0; type < std::ssize(costing_.fleet()); ++type) {
        const Vehicle& vehicle = costing_.fleet()[type];
        if (vehicle.max_routes == 0) continue;
        double start = 0;  // A tariff in falling bands is the least of its bands' lines.
        for (const Band& band : *vehicle.per_distance) {
            shape.lines.push_back({type, costing_.trip_cost(start, 0, type) - band.rate * start, band.rate,
                                   costing_.per_stop(),
                                   vehicle.capacity / grid_.point * (1 + check_tolerance)});
            start = band.up_to;
        }
    }
    const AllowedIntervals& allowed = costing_.intervals();
    double interval = allowed.shortest();
    while (allowed.restricted() && interval < infinity && shape.frequencies.size() < most_listed) {
        shape.frequencies.insert(shape.frequencies.begin(), 1 / interval);
        interval = allowed.after(interval);
    }
    shape.any_up_to = 1 / interval;
    return shape;
}

}  // namespace milkrun::inventory
