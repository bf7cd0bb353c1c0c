#include "milkrun/inventory/cost/demand_points.hpp"

#include <numeric>

#include "milkrun/inventory/cost/intervals.hpp"

namespace milkrun::inventory {
namespace {

constexpr double most_points = 1e17;  // In all, so that sums stay far inside 64 bits.

bool is_whole(double value) {
    return std::abs(value - std::round(value)) <= 4e-15 * value;
}

/// None if the rates, in their last decimal place, do not all fit a double's digits.
std::optional<double> decimal_gcd(const std::vector<double>& rates) {
    constexpr double exact_up_to = 1e14;
    const double largest = *std::max_element(rates.begin(), rates.end());
    int places = -static_cast<int>(std::floor(std::log10(largest)));
    double shift = std::pow(10, places);
    for (const double rate : rates) {
        while (!is_whole(rate * shift)) {
            shift = std::pow(10, ++places);
            if (largest * shift > exact_up_to) return std::nullopt;
        }
    }
    routing::Points divisor = 0;
    for (auto rate = rates.begin(); rate != rates.end() && divisor != 1; ++rate) {
        divisor = std::gcd(divisor, std::llround(*rate * shift));
    }
    return places >= 0 ? double(divisor) / shift : double(divisor) * std::pow(10, -places);
}

}  // namespace

double base_rate(const Scenario& scenario) {
    const Policy& policy = scenario.policy;
    if (policy.base_rate) return *policy.base_rate;
    std::vector<double> rates;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand > 0) rates.push_back(retailer.demand);
    }
    if (rates.empty()) return 1;
    const double total = std::accumulate(rates.begin(), rates.end(), 0.0);
    const double finest =
        std::max(1e-7 * *std::min_element(rates.begin(), rates.end()), 10 * total / most_points);
    const double shortest = AllowedIntervals(policy.intervals, policy.max_frequency).shortest();
    for (const Vehicle& vehicle : scenario.fleet) {
        rates.push_back(vehicle.capacity * policy.max_frequency);
        // Restricted intervals may keep a route below that, and shares must still be able to fill it.
        if (policy.split_deliveries && shortest < infinity) rates.push_back(vehicle.capacity / shortest);
    }
    const double divisor = decimal_gcd(rates).value_or(0);
    return divisor >= finest ? divisor : std::pow(10, std::floor(std::log10(finest)));
}

routing::Points points_in(double rate, double base_rate) {
    const double points = std::min(rate / base_rate, 10 * most_points);
    const double nearest = std::round(points);
    return static_cast<routing::Points>(std::abs(points - nearest) <= 1e-9 * points ? nearest : points);
}

}  // namespace milkrun::inventory
