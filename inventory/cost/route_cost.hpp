#pragma once

#include "milkrun/inventory/cost/demand_points.hpp"
#include "milkrun/inventory/cost/intervals.hpp"
#include "milkrun/inventory/plan.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::inventory {

/// What a route's cost depends on, in the scenario's units.
struct Workload {
    double length = 0;          ///< θ
    int stops = 0;              ///< n
    double rate = 0;            ///< D: the demand it serves per time unit.
    double holding_weight = 0;  ///< H: the sum of holding cost times rate.
    double longest = infinity;  ///< The longest interval that all its retailers allow.
};

[[nodiscard]] inline double distance_charge(const Tariff& tariff, double length) {
    double charge = 0;
    double start = 0;
    for (const Band& band : tariff) {
        if (length <= band.up_to) return charge + band.rate * (length - start);
        charge += band.rate * (band.up_to - start);
        start = band.up_to;
    }
    return charge;
}

/// The longest interval that a retailer's storage and max_interval allow. Storage is set against
/// its whole demand, so that the shares of a split retailer fit in it together.
[[nodiscard]] double longest_interval(const Scenario& scenario, const Retailer& retailer);

/// The cost of a route per time unit, K/T + H T/2, and the rules on one route. With one holding
/// cost and no further rule it is the three-branch f(θ, m) of §4.
class Costing {
public:
    explicit Costing(const Scenario& scenario);

    [[nodiscard]] const AllowedIntervals& intervals() const { return intervals_; }
    /// With per_route and per_distance filled in.
    [[nodiscard]] const std::vector<Vehicle>& fleet() const { return fleet_; }
    [[nodiscard]] double per_stop() const { return per_stop_; }

    /// K.
    [[nodiscard]] double trip_cost(double length, int stops, int vehicle) const {
        return *fleet_[vehicle].per_route + distance_charge(*fleet_[vehicle].per_distance, length) +
               per_stop_ * stops;
    }
    [[nodiscard]] bool within_shift(double length, int stops, int vehicle) const {
        const Vehicle& type = fleet_[vehicle];
        if (length == infinity) return false;
        return !type.shift || type.hours(length, stops) <= *type.shift * (1 + shift_slack);
    }
    /// The longest interval that the vehicle and the retailers allow.
    [[nodiscard]] double longest(const Workload& work, int vehicle) const {
        return std::min(fleet_[vehicle].capacity / work.rate, work.longest);
    }
    [[nodiscard]] double best_interval(const Workload& work, int vehicle) const {
        return intervals_.best(trip_cost(work.length, work.stops, vehicle), work.holding_weight,
                               longest(work, vehicle));
    }

    /// The cost at the best interval; infinite if the route breaks a rule.
    [[nodiscard]] double least_cost(const Workload& work, int vehicle) const {
        const double top = longest(work, vehicle);
        if (top * (1 + load_slack) < intervals_.shortest() || !within_shift(work.length, work.stops, vehicle))
            return infinity;
        const double trip = trip_cost(work.length, work.stops, vehicle);
        const double interval = intervals_.best(trip, work.holding_weight, top);
        return trip / interval + std::max(0.0, work.holding_weight) * interval / 2;
    }

    [[nodiscard]] Cost breakdown(const Workload& work, int vehicle, double interval) const;
    /// The cost if any interval from 1 / max_frequency up were allowed.
    [[nodiscard]] double free_cost(const Workload& work, int vehicle) const;

private:
    AllowedIntervals intervals_;
    AllowedIntervals free_intervals_;
    std::vector<Vehicle> fleet_;
    double per_stop_;
};

/// The same cost, as routing asks for it: in the points of a grid.
class PointCost final : public routing::RouteCost {
public:
    PointCost(Costing costing, PointGrid grid) : costing_(std::move(costing)), grid_(grid) {}

    [[nodiscard]] double price(const routing::Totals& totals, int vehicle) const override;
    [[nodiscard]] routing::Points full_at(const routing::Totals& totals, int vehicle) const override;
    [[nodiscard]] routing::Points step_below(const routing::Totals& totals, int vehicle) const override;
    [[nodiscard]] routing::CostShape shape() const override;

private:
    [[nodiscard]] Workload workload(const routing::Totals& totals) const {
        return {totals.length, totals.stops, double(totals.points) * grid_.point, totals.weight,
                totals.limit};
    }

    Costing costing_;
    PointGrid grid_;
};

}  // namespace milkrun::inventory
