#include "inventory/dispatch_oracle.hpp"

#include <map>
#include <numeric>

namespace milkrun::inventory {
namespace {

constexpr int tiny_retailers = 3;
constexpr int weekdays_at_work = 5;
using TinyFigures = std::array<int, tiny_retailers>;

double round_cost(const Scenario& scenario, const std::vector<int>& retailers) {
    double length = 0;
    int at = 0;
    for (const int retailer : retailers) {
        length += scenario.distances(at, retailer + 1);
        at = retailer + 1;
    }
    length += scenario.distances(at, 0);
    return scenario.costs.per_route + scenario.costs.per_distance[0].rate * length +
           scenario.costs.per_stop * double(retailers.size());
}

double cheapest_round(const Scenario& scenario, std::vector<int> retailers) {
    double least = infinity;
    do {
        least = std::min(least, round_cost(scenario, retailers));
    } while (std::next_permutation(retailers.begin(), retailers.end()));
    return least;
}

/// Over every truck for every drop.
double cheapest_day(const Scenario& scenario, const TinyFigures& drops) {
    const int trucks = scenario.fleet[0].trucks.value();
    double least = infinity;
    for (int code = 0; code < trucks * trucks * trucks; ++code) {
        const TinyFigures truck_of{code % trucks, code / trucks % trucks, code / trucks / trucks};
        double cost = 0;
        for (int truck = 0; truck < trucks; ++truck) {
            std::vector<int> stops;
            int load = 0;
            for (int retailer = 0; retailer < tiny_retailers; ++retailer) {
                if (drops[retailer] == 0 || truck_of[retailer] != truck) continue;
                stops.push_back(retailer);
                load += drops[retailer];
            }
            if (!stops.empty())
                cost += load > scenario.fleet[0].capacity ? infinity : cheapest_round(scenario, stops);
        }
        least = std::min(least, cost);
    }
    return least;
}

double holding_for_day(const Scenario& scenario, const Retailer& retailer, double closing, double sold) {
    const double held = scenario.costs.holding_on == HoldingOn::closing ? closing : closing + sold / 2;
    return retailer.holding.value_or(scenario.costs.holding) * held;
}

/// What a day adds, with these drops after those `got` before. Infinite if it breaks a rule.
DispatchValue stock_on_day(const Scenario& scenario, int day, const TinyFigures& got,
                           const TinyFigures& drops) {
    DispatchValue value{0, 0};
    double shipped = 0;
    for (int index = 0; index < tiny_retailers; ++index) {
        const Retailer& retailer = scenario.retailers[index];
        const double filled = retailer.stock.value() + got[index] + drops[index] - day * retailer.demand;
        if (drops[index] > 0 && (filled > retailer.storage || !retailer.days[day])) return {};
        value.shortage += std::max(0.0, retailer.safety_stock.value_or(0) - (filled - retailer.demand));
        value.cost += holding_for_day(scenario, retailer, filled - retailer.demand, retailer.demand);
        shipped += got[index] + drops[index];
    }
    const DepotStock& depot = scenario.depot_stock;
    if (!depot.stock) return value;
    const double left = *depot.stock + (day + 1) * depot.supply - shipped;
    return left < 0 ? DispatchValue{} : DispatchValue{value.shortage, value.cost + depot.holding * left};
}

bool is_better(const DispatchValue& a, const DispatchValue& b) {
    return std::pair(a.shortage, a.cost) < std::pair(b.shortage, b.cost);
}

/// Returns the day's cost of driving, and adds to `drops`.
double drive_day(const Scenario& scenario, const Schedule& dispatch, int day, std::vector<double>& drops,
                 std::string& faults) {
    double cost = 0;
    for (const TimedTrip& trip : dispatch.trips) {
        if (trip.day != day) continue;
        std::vector<int> stops;
        double load = 0;
        for (const TimedStop& stop : trip.stops) {
            if (drops[stop.retailer] > 0 && !scenario.policy.split_deliveries) faults += "split ";
            if (!scenario.retailers[stop.retailer].days[day % weekdays_at_work]) faults += "closed ";
            stops.push_back(stop.retailer);
            drops[stop.retailer] += stop.quantity;
            load += stop.quantity;
        }
        if (load > scenario.fleet[dispatch.trucks[trip.truck].vehicle].capacity * (1 + 1e-6))
            faults += "load ";
        cost += round_cost(scenario, stops);
    }
    for (const Truck& truck : dispatch.trucks) cost += scenario.fleet[truck.vehicle].per_truck;
    return cost;
}

}  // namespace

Scenario tiny_dispatch(Random& random) {
    std::vector<Shop> shops(tiny_retailers);
    for (Shop& shop : shops) shop = {between(random, -9, 9), between(random, -9, 9), 1.0 + random.below(3)};
    Scenario scenario = scenario_of(shops, 4 + random.below(4));
    scenario.policy.split_deliveries = false;
    scenario.dispatch = {.days = 3, .final = true};
    scenario.fleet[0].trucks = 1 + random.below(2);
    scenario.costs.per_route = 5 * random.below(2);
    scenario.costs.per_stop = random.below(3);
    if (random.chance(0.5)) scenario.costs.holding_on = HoldingOn::closing;
    for (Retailer& retailer : scenario.retailers) {
        retailer.safety_stock = random.below(2);
        retailer.storage = retailer.demand + 1 + random.below(4);
        retailer.stock = random.below(*retailer.storage + 2);
        retailer.holding = between(random, 0, 3);
        if (random.chance(0.2)) retailer.days[random.below(3)] = false;
    }
    if (random.chance(0.6))
        scenario.depot_stock = {random.below(12), 1.0 + random.below(6), between(random, 0, 3)};
    return scenario;
}

DispatchValue enumerate_dispatch(const Scenario& scenario) {
    const int sizes = static_cast<int>(scenario.fleet[0].capacity) + 1;
    std::vector<std::pair<TinyFigures, double>> days;
    for (int code = 0; code < sizes * sizes * sizes; ++code) {
        const TinyFigures drops{code % sizes, code / sizes % sizes, code / sizes / sizes};
        const double driving = cheapest_day(scenario, drops);
        if (driving < infinity) days.emplace_back(drops, driving);
    }
    std::map<TinyFigures, DispatchValue> reached{{{}, {0, 0}}};  // By what each retailer has got.
    for (int day = 0; day < scenario.dispatch.days; ++day) {
        std::map<TinyFigures, DispatchValue> next;
        for (const auto& [got, before] : reached) {
            for (const auto& [drops, driving] : days) {
                const DispatchValue added = stock_on_day(scenario, day, got, drops);
                if (added.cost == infinity) continue;
                DispatchValue& known = next[{got[0] + drops[0], got[1] + drops[1], got[2] + drops[2]}];
                known = std::min(
                    known, {before.shortage + added.shortage, before.cost + added.cost + driving}, is_better);
            }
        }
        reached = std::move(next);
    }
    DispatchValue best;
    for (const auto& entry : reached) best = std::min(best, entry.second, is_better);
    return best;
}

StockReplay replay_stock(const Scenario& scenario, const Schedule& dispatch) {
    constexpr double rounding = 1e-5;
    StockReplay replay{{0, 0}};
    for (const Retailer& retailer : scenario.retailers) replay.closing.push_back(retailer.stock.value());
    double at_depot = scenario.depot_stock.stock.value_or(infinity);
    for (int day = 0; day < scenario.dispatch.days; ++day) {
        std::vector<double> drops(scenario.retailers.size());
        replay.value.cost += drive_day(scenario, dispatch, day, drops, replay.faults);
        for (std::size_t index = 0; index < drops.size(); ++index) {
            const Retailer& retailer = scenario.retailers[index];
            double& stock = replay.closing[index];
            stock += drops[index];
            if (drops[index] > 0 && stock > retailer.storage.value_or(infinity) + rounding)
                replay.faults += "storage ";
            stock -= retailer.demand;
            const double lacking = retailer.safety_stock.value_or(0) - stock;
            if (lacking > rounding * retailer.demand) replay.value.shortage += lacking;
            replay.value.cost += holding_for_day(scenario, retailer, stock, retailer.demand);
        }
        at_depot += scenario.depot_stock.supply - std::accumulate(drops.begin(), drops.end(), 0.0);
        if (at_depot < -rounding) replay.faults += "depot ";
        if (at_depot < infinity) replay.value.cost += scenario.depot_stock.holding * at_depot;
    }
    return replay;
}

}  // namespace milkrun::inventory
