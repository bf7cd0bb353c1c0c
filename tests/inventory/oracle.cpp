#include "inventory/oracle.hpp"

#include <map>

namespace milkrun::inventory {
namespace {

void add_rules(Random& random, Scenario& scenario, bool splits) {
    for (Retailer& retailer : scenario.retailers) {
        if (random.chance(0.25)) retailer.holding = between(random, 0, 15);
        if (random.chance(0.2)) retailer.storage = retailer.demand * between(random, 1, 4);
        if (random.chance(0.15)) retailer.max_interval = 1 + random.below(3);
    }
    if (random.chance(0.4)) scenario.costs.per_stop = between(random, 0, 15);
    if (random.chance(0.4)) scenario.costs.per_distance = {{90, 1.5}, {200, 0.9}, {infinity, 0.4}};
    Vehicle& truck = scenario.fleet[0];
    if (random.chance(0.3))
        std::tie(truck.speed, truck.stop_time, truck.shift) = std::tuple(60, 0.4, between(random, 5, 9));
    if (random.chance(0.4)) {
        if (random.chance(0.6)) truck.max_routes = 1 + random.below(2);
        scenario.fleet.push_back({"van", std::ceil(truck.capacity / 2), 5, Tariff{{infinity, 0.7}}});
    }
    if (random.chance(0.2)) scenario.policy.routes = 2 + random.below(splits ? 4 : 2);
    scenario.policy.intervals.kind = static_cast<Intervals::Kind>(random.below(4));
    if (scenario.policy.intervals.kind == Intervals::Kind::listed)
        scenario.policy.intervals.values = {0.5, 1, 2.5, 5};
}

class Enumeration {
public:
    explicit Enumeration(const Scenario& scenario) : scenario_(scenario), used_(scenario.fleet.size()) {}

    double least(std::vector<int> left) {
        const auto first =
            std::find_if(left.begin(), left.end(), [](int pieces) { return pieces > 0; }) - left.begin();
        const int routes = std::accumulate(used_.begin(), used_.end(), 0);
        if (first == std::ssize(left))
            return scenario_.policy.routes.value_or(routes) == routes ? 0 : infinity;
        const auto state = std::pair(left, used_);
        if (known_.contains(state)) return known_[state];
        double best = infinity;
        for (std::vector<int> take(left.size()); advance(take, left);) {
            if (take[first] == 0) continue;
            std::vector<int> rest = left;
            for (std::size_t site = 0; site < rest.size(); ++site) rest[site] -= take[site];
            for (std::size_t type = 0; type < used_.size(); ++type) {
                const double cost = used_[type] < scenario_.fleet[type].max_routes.value_or(99)
                                        ? route(take, type)
                                        : infinity;
                ++used_[type];
                if (cost < infinity) best = std::min(best, cost + least(rest));
                --used_[type];
            }
        }
        return known_[state] = best;
    }

private:
    static bool advance(std::vector<int>& digits, const std::vector<int>& most) {
        for (std::size_t at = 0; at < digits.size(); ++at) {
            if (++digits[at] <= most[at]) return true;
            digits[at] = 0;
        }
        return false;
    }

    double route(const std::vector<int>& take, std::size_t type) {
        const auto [entry, is_new] = routes_.try_emplace({take, type});
        if (!is_new) return entry->second;
        std::vector<int> nodes;
        std::vector<double> rates;
        for (int site = 0; site < std::ssize(take); ++site) {
            if (take[site] > 0) nodes.push_back(site + 1);
            rates.push_back(take[site] *
                            scenario_.policy.base_rate.value_or(scenario_.retailers[site].demand));
        }
        return entry->second = oracle_route_cost(scenario_, scenario_.fleet[type],
                                                 routing::shortest_tour(scenario_.distances, nodes), rates);
    }

    const Scenario& scenario_;
    std::vector<int> used_;
    std::map<std::pair<std::vector<int>, std::vector<int>>, double> known_;
    std::map<std::pair<std::vector<int>, std::size_t>, double> routes_;
};

}  // namespace

Scenario scenario_of(const std::vector<Shop>& shops, double capacity) {
    Scenario scenario{.positions = {{0, 0}}, .costs = {.holding = 1}, .fleet = {{.capacity = capacity}}};
    for (const auto& [x, y, demand] : shops) {
        const std::size_t index = scenario.retailers.size();
        scenario.retailers.push_back(
            {.id = index < 26 ? std::string(1, char('A' + index)) : std::to_string(index), .demand = demand});
        scenario.positions.push_back({x, y});
    }
    scenario.distances = routing::Distances::euclidean(scenario.positions);
    return scenario;
}

Scenario random_scenario(Random& random, Mix mix) {
    std::vector<Shop> shops(mix.retailers);
    for (Shop& shop : shops)
        shop = {between(random, -70, 70), between(random, -70, 70),
                mix.splits ? 1 + random.below(4) : (5 + random.below(85)) / 10.0};
    Scenario scenario = scenario_of(shops, mix.splits ? 3 + random.below(5) : 12 + random.below(25));
    scenario.costs.holding = random.chance(0.1) ? 0 : std::pow(10, between(random, -1, 2.3));
    scenario.costs.per_route = random.chance(0.3) ? 0 : between(random, 0, 100);
    scenario.policy.max_frequency = 1 + random.below(2);
    scenario.policy.split_deliveries = mix.splits;
    if (mix.splits) scenario.policy.base_rate = 1;
    if (mix.matrix) scenario.distances = routing::random_matrix(random, mix.retailers);
    if (mix.rules) add_rules(random, scenario, mix.splits);
    return scenario;
}

double oracle_route_cost(const Scenario& scenario, const Vehicle& vehicle, double length,
                         const std::vector<double>& rates) {
    double rate = 0;
    double weight = 0;
    double longest = infinity;
    int stops = 0;
    for (std::size_t index = 0; index < rates.size(); ++index) {
        const Retailer& site = scenario.retailers[index];
        if (rates[index] == 0) continue;
        ++stops;
        rate += rates[index];
        weight += rates[index] * site.holding.value_or(scenario.costs.holding);
        longest = std::min(
            {longest, site.storage.value_or(infinity) / site.demand, site.max_interval.value_or(infinity)});
    }
    double trip = vehicle.per_route.value_or(scenario.costs.per_route) + stops * scenario.costs.per_stop;
    double start = 0;
    for (const Band& band : vehicle.per_distance.value_or(scenario.costs.per_distance)) {
        trip += band.rate * std::max(0.0, std::min(length, band.up_to) - start);
        start = band.up_to;
    }
    double low = 1 / scenario.policy.max_frequency;
    double high = std::min(longest, vehicle.capacity / rate) * (1 + 1e-12);
    const double hours = length / vehicle.speed.value_or(infinity) + stops * vehicle.stop_time;
    if (high < low || length == infinity || hours > vehicle.shift.value_or(infinity)) return infinity;

    const auto cost = [&](double interval) { return trip / interval + weight * interval / 2; };
    const Intervals& intervals = scenario.policy.intervals;
    if (intervals.kind == Intervals::Kind::any) {
        for (int round = 0; round < 100; ++round) {
            const double third = (high - low) / 3;
            cost(low + third) < cost(high - third) ? high -= third : low += third;
        }
        return cost(low);
    }
    std::vector<double> allowed = intervals.values;
    for (int whole = 1; whole <= high && intervals.values.empty();
         whole += intervals.kind == Intervals::Kind::whole ? 1 : whole)
        allowed.push_back(whole);
    double least = infinity;
    for (const double interval : allowed)
        least = std::min(least, interval >= low && interval <= high ? cost(interval) : infinity);
    return least;
}

double oracle_optimum(const Scenario& scenario) {
    std::vector<int> pieces;
    for (const Retailer& retailer : scenario.retailers) {
        pieces.push_back(static_cast<int>(
            std::lround(retailer.demand / scenario.policy.base_rate.value_or(retailer.demand))));
    }
    return Enumeration(scenario).least(pieces);
}

}  // namespace milkrun::inventory
