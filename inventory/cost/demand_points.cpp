#include "milkrun/inventory/cost/demand_points.hpp"

#include <array>
#include <numeric>

#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {
namespace {

using routing::Points;

/// As shares of the smallest demand.
constexpr double finest_base_rate = 1e-7;
constexpr double fine_point = 1e-10;
/// The share by which a quotient of two rates may miss a whole number through floating point alone.
constexpr double rounding_noise = 4e-15;

bool is_whole(double value) {
    return std::abs(value - std::round(value)) <= rounding_noise * value;
}

/// None if the rates, in their last decimal place, do not all fit a double's digits.
std::optional<double> decimal_gcd(const std::vector<double>& rates) {
    constexpr double exact_up_to = 1e14;
    const double largest = *std::max_element(rates.begin(), rates.end());
    int places = -static_cast<int>(std::floor(std::log10(largest)));
    double shift = std::pow(10, places);
    for (const double rate : rates) {
        while (!is_whole(rate * shift)) {
            ++places;
            shift = std::pow(10, places);
            if (largest * shift > exact_up_to) return std::nullopt;
        }
    }
    Points divisor = 0;
    for (auto rate = rates.begin(); rate != rates.end() && divisor != 1; ++rate) {
        divisor = std::gcd(divisor, std::llround(*rate * shift));
    }
    return places >= 0 ? double(divisor) / shift : double(divisor) * std::pow(10, -places);
}

double power_of_ten_below(double value) {
    return std::pow(10, std::floor(std::log10(value)));
}

/// The demands above zero.
struct Demands {
    std::vector<double> rates;
    double smallest = infinity;
    double total = 0;

    explicit Demands(const Scenario& scenario) {
        for (const Retailer& retailer : scenario.retailers) {
            if (retailer.demand <= 0) continue;
            rates.push_back(scenario.rate(retailer));
            smallest = std::min(smallest, rates.back());
            total += rates.back();
        }
    }

    /// This share of the smallest, unless that makes too many points.
    [[nodiscard]] double fine(double share) const {
        return std::max(share * smallest, 10 * total / max_demand_points);
    }
};

/// None if it is finer than `finest_base_rate`.
std::optional<double> common_divisor(const Scenario& scenario, const Demands& demands) {
    const Policy& policy = scenario.policy;
    const double shortest = AllowedIntervals(policy.intervals, policy.max_frequency).shortest();
    std::vector<double> rates = demands.rates;
    for (const Vehicle& vehicle : scenario.fleet) {
        rates.push_back(vehicle.capacity * policy.max_frequency);
        // Restricted intervals may keep a route below that, and shares must still be able to fill it.
        if (policy.split_deliveries && shortest < infinity) rates.push_back(vehicle.capacity / shortest);
    }
    const std::optional<double> divisor = decimal_gcd(rates);
    return divisor >= demands.fine(finest_base_rate) ? divisor : std::nullopt;
}

/// Into how many parts to cut `rate`, for each to be about `wanted` and no less. The number has many small
/// factors, so that a full truck at the usual intervals is a whole number of parts.
Points parts_of(double rate, double wanted) {
    constexpr std::array factors{2, 3, 5, 7, 2, 5, 3, 2, 2, 11, 13, 5, 2, 2, 5, 2, 2, 3, 17, 19};
    Points parts = 1;
    for (const int factor : factors) {
        if (rate / double(parts * factor) >= wanted) parts *= factor;
    }
    return parts;
}

Points clamped(double points) {
    return static_cast<Points>(std::min(points, 10 * max_demand_points));
}

Points rounded_up(double points) {
    return clamped(is_whole(points) ? std::round(points) : std::ceil(points));
}

}  // namespace

double base_rate(const Scenario& scenario) {
    if (scenario.policy.base_rate) return *scenario.given_base_rate();
    const Demands demands(scenario);
    if (demands.rates.empty()) return 1;
    return common_divisor(scenario, demands).value_or(power_of_ten_below(demands.fine(finest_base_rate)));
}

Points points_in(double rate, double base_rate) {
    const double points = rate / base_rate;
    const double nearest = std::round(points);
    return clamped(std::abs(points - nearest) <= base_rate_tolerance * points ? nearest : points);
}

Points PointGrid::of_demand(double demand) const {
    if (!divides_demands) return rounded_up(demand / point);
    return std::llround(demand / demand_points().point) * per_demand_point;
}

Points PointGrid::allowed_by(double rate) const {
    return clamped(rate / point * (1 + load_slack));
}

Points PointGrid::filling(double rate) const {
    return std::min(rounded_up(rate / point), allowed_by(rate));
}

PointGrid point_grid(const Scenario& scenario) {
    const Policy& policy = scenario.policy;
    if (policy.base_rate) return {*scenario.given_base_rate()};
    const Demands demands(scenario);
    if (demands.rates.empty()) return {};
    const double wanted = demands.fine(fine_point);
    const std::optional<double> divisor = common_divisor(scenario, demands);
    if (!divisor) {
        const double round_rate = power_of_ten_below(std::max(demands.smallest, wanted));
        return {.point = round_rate / double(parts_of(round_rate, wanted)), .divides_demands = false};
    }
    // A route that is only there to be counted, or a stop that is only a short cut, wants the least share.
    const bool wants_slivers = policy.routes || !scenario.distances.metric();
    const bool loses_nothing = !policy.split_deliveries || (concave_in_shares(scenario) && !wants_slivers);
    const Points parts = loses_nothing ? 1 : parts_of(*divisor, wanted);
    return {.point = *divisor / double(parts), .per_demand_point = parts};
}

bool concave_in_shares(const Scenario& scenario) {
    if (scenario.policy.intervals.kind != Intervals::Kind::any) return false;
    std::optional<double> holding;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand <= 0) continue;
        if (!holding) holding = scenario.holding(retailer);
        if (scenario.holding(retailer) != holding) return false;
        if (longest_interval(scenario, retailer) < infinity) return false;
    }
    return true;
}

}  // namespace milkrun::inventory
