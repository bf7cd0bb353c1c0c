#include "milkrun/inventory/calendar/trucks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace milkrun::inventory {
namespace {

constexpr double slack = 1e-9;
/// A figure this near to a whole number is not rounded up.
constexpr double rounding_noise = 1e-7;
/// The thresholds and the numbers of parts that the bounds try.
constexpr int thresholds = 25;
constexpr double threshold_step = 0.02;
constexpr int most_parts = 12;

double rounded_up(double value) {
    return std::ceil(value - rounding_noise);
}

/// Duties in groups whose periods share no factor with those of any other group. By the Chinese
/// remainder theorem, the busiest days of all groups then fall together at some time.
std::vector<std::vector<Duty>> independent_groups(const std::vector<Duty>& duties) {
    std::map<Days, std::vector<Duty>> by_period;
    for (const Duty& duty : duties) by_period[duty.period].push_back(duty);
    std::vector<std::vector<Duty>> groups;
    while (!by_period.empty()) {
        std::vector<Duty>& group = groups.emplace_back();
        std::vector<Days> joined{by_period.begin()->first};
        group = std::move(by_period.extract(by_period.begin()).mapped());
        for (std::size_t at = 0; at < joined.size(); ++at) {
            std::erase_if(by_period, [&](const auto& entry) {
                if (std::gcd(entry.first, joined[at]) == 1) return false;
                joined.push_back(entry.first);
                group.insert(group.end(), entry.second.begin(), entry.second.end());
                return true;
            });
        }
    }
    return groups;
}

/// A bound from weights of which no truck's day can hold more than `per_truck`. A group's busiest
/// day holds at least its mean, and at least its heaviest trip.
template <typename Weight>
int bound(const std::vector<std::vector<Duty>>& groups, double per_truck, bool whole, Weight weight) {
    double busiest = 0;
    for (const std::vector<Duty>& group : groups) {
        double mean = 0;
        double heaviest = 0;
        for (const Duty& duty : group) {
            const double under_way = double(duty.span) / double(duty.period);
            mean += weight(duty.size) * under_way;
            heaviest = std::max(heaviest, weight(duty.size) * std::ceil(under_way));
        }
        busiest += std::max(heaviest, whole ? rounded_up(mean) : mean);
    }
    return static_cast<int>(rounded_up(busiest / per_truck * (1 - 2 * slack)));
}

}  // namespace

std::vector<int> load_trucks(std::span<const double> sizes) {
    std::vector<int> trucks;
    trucks.reserve(sizes.size());
    std::vector<std::pair<double, int>> room;  // Of the trucks that could take another trip, rising.
    int count = 0;
    for (const double size : sizes) {
        const auto fit = std::lower_bound(room.begin(), room.end(), std::pair(size - slack, 0));
        std::pair used{1 - size, count};
        if (fit == room.end()) {
            ++count;
        } else {
            used = {fit->first - size, fit->second};
            room.erase(fit);
        }
        const bool fits_smallest = used.first >= sizes.back() - slack;
        if (fits_smallest) room.insert(std::upper_bound(room.begin(), room.end(), used), used);
        trucks.push_back(used.second);
    }
    return trucks;
}

int fewest_trucks(const std::vector<Duty>& duties) {
    if (duties.empty()) return 0;
    const auto groups = independent_groups(duties);
    int best = 1;
    // The weights are dual feasible functions of bin packing (Fekete and Schepers, 2001).
    for (int step = 0; step <= thresholds; ++step) {
        const double small = step * threshold_step;
        const auto without_small = [&](double size) {
            if (size > 1 - small + 2 * slack) return 1.0;
            return size < small ? 0 : size;
        };
        best = std::max(best, bound(groups, 1, false, without_small));
    }
    for (int parts = 1; parts <= most_parts; ++parts) {
        const auto in_parts = [&](double size) { return std::max(0.0, rounded_up(size * (parts + 1)) - 1); };
        best = std::max(best, bound(groups, parts, true, in_parts));
    }
    return best;
}

}  // namespace milkrun::inventory
