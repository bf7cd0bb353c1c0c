#include "milkrun/inventory/serving/cost_to_serve.hpp"

#include <numeric>

#include "milkrun/inventory/cost/route_cost.hpp"

namespace milkrun::inventory {
namespace {

/// A stop of a route or a trip.
struct Call {
    int retailer = 0;
    double volume = 0;  ///< Per time unit.
    double detour = 0;  ///< By which the tour is longer for it.
    double cost = 0;    ///< Per time unit.
};

using Calls = std::vector<Call>;

/// Where there is no road past a stop, the tour stays as long without it.
void set_detours(const Scenario& scenario, int depot, Calls& calls) {
    const int home = scenario.depot_node(depot);
    for (std::size_t at = 0; at < calls.size(); ++at) {
        const int before = at > 0 ? node_of(calls[at - 1].retailer) : home;
        const int node = node_of(calls[at].retailer);
        const int after = at + 1 < calls.size() ? node_of(calls[at + 1].retailer) : home;
        const double detour = scenario.distances(before, node) + scenario.distances(node, after) -
                              scenario.distances(before, after);
        calls[at].detour = std::isfinite(detour) ? detour : 0;
    }
}

double volume_of(const Calls& calls) {
    return std::accumulate(calls.begin(), calls.end(), 0.0,
                           [](double sum, const Call& call) { return sum + call.volume; });
}

class Ledger {
public:
    explicit Ledger(const Scenario& scenario)
        : scenario_(scenario),
          costing_(scenario),
          shares_{std::vector<RetailerShare>(scenario.retailers.size()),
                  std::vector<DepotShare>(scenario.depot_count())},
          by_depot_(scenario.depot_count()) {}

    [[nodiscard]] const Costing& costing() const { return costing_; }
    [[nodiscard]] RetailerShare& retailer(int index) { return shares_.retailers[index]; }
    [[nodiscard]] DepotShare& depot(int index) { return shares_.depots[index]; }

    /// What one trip costs less without a stop.
    [[nodiscard]] double saving_on_trip(const Calls& calls, const Call& call, int vehicle,
                                        double length) const {
        const int stops = static_cast<int>(calls.size());
        const double without =
            stops > 1 ? costing_.trip_cost(std::max(0.0, length - call.detour), stops - 1, vehicle) : 0;
        return costing_.trip_cost(length, stops, vehicle) - without;
    }

    /// Adds to each call its part of a trip that is driven once in `interval`.
    void share_trip(Calls& calls, int vehicle, double length, double interval) const {
        const double driving = costing_.trip_cost(length, 0, vehicle);
        const auto own = [&](const Call& call) {
            return driving - costing_.trip_cost(length - std::clamp(call.detour, 0.0, length), 0, vehicle);
        };
        double all_own = 0;
        for (const Call& call : calls) all_own += own(call);
        const double scale = all_own > driving ? driving / all_own : 1;
        const double rest_per_unit = (driving - scale * all_own) / volume_of(calls);
        for (Call& call : calls)
            call.cost += (costing_.per_stop() + scale * own(call) + rest_per_unit * call.volume) / interval;
    }

    void book(const Calls& calls, int from) {
        for (const Call& call : calls) {
            retailer(call.retailer).cost += call.cost;
            retailer(call.retailer).volume += call.volume;
            depot(from).cost += call.cost;
            depot(from).volume += call.volume;
            by_depot_[from].emplace_back(call.retailer, call.volume);
        }
    }

    /// Shares out the depots' fixed costs.
    CostToServe close() {
        std::vector<double> most(shares_.retailers.size());
        std::vector<double> brought(shares_.retailers.size());  // By the depot at hand.
        double unused = 0;
        double volume = 0;
        for (int from = 0; from < scenario_.depot_count(); ++from) {
            const double fixed = scenario_.depot(from).fixed;
            depot(from).cost += fixed;
            volume += depot(from).volume;
            if (by_depot_[from].empty()) unused += fixed;
            for (const auto& [index, part] : by_depot_[from]) {
                retailer(index).cost += fixed * part / depot(from).volume;
                brought[index] += part;
                if (brought[index] > most[index]) retailer(index).depot = from;
                most[index] = std::max(most[index], brought[index]);
            }
            for (const auto& entry : by_depot_[from]) brought[entry.first] = 0;
        }
        for (RetailerShare& share : shares_.retailers) {
            share.cost +=
                unused * (volume > 0 ? share.volume / volume : 1 / double(shares_.retailers.size()));
            if (share.depot) ++depot(*share.depot).retailers;
        }
        return std::move(shares_);
    }

private:
    const Scenario& scenario_;
    Costing costing_;
    CostToServe shares_;
    std::vector<std::vector<std::pair<int, double>>> by_depot_;  ///< Each call's retailer and volume.
};

/// Of its safety stock, for each unit of its rate.
double safety_holding(const Scenario& scenario, const Retailer& retailer) {
    return retailer.demand > 0
               ? scenario.holding(retailer) * scenario.safety_stock(retailer) / scenario.rate(retailer)
               : 0;
}

void add_route(const Scenario& scenario, const PlannedRoute& route, Ledger& ledger) {
    Calls calls;
    Workload work{.length = route.length, .stops = static_cast<int>(route.stops.size())};
    double second_longest = infinity;
    for (const Delivery& stop : route.stops) {
        const Retailer& retailer = scenario.retailers[stop.retailer];
        const double holding =
            scenario.holding(retailer) * stop.quantity / 2 + safety_holding(scenario, retailer) * stop.rate;
        calls.push_back({.retailer = stop.retailer, .volume = stop.rate, .cost = holding});
        work.rate += stop.rate;
        work.holding_weight += scenario.holding(retailer) * stop.rate;
        const double longest = longest_interval(scenario, retailer);
        second_longest = std::min(second_longest, std::max(work.longest, longest));
        work.longest = std::min(work.longest, longest);
    }
    set_detours(scenario, route.depot, calls);
    ledger.share_trip(calls, route.vehicle, route.length, route.interval);
    ledger.book(calls, route.depot);

    const Costing& costing = ledger.costing();
    const auto least_cost = [&](const Workload& own) {
        return own.stops > 0
                   ? costing.breakdown(own, route.vehicle, costing.best_interval(own, route.vehicle)).total()
                   : 0;
    };
    const double with_all = least_cost(work);
    for (const Call& call : calls) {
        const Retailer& retailer = scenario.retailers[call.retailer];
        const Workload rest{
            .length = std::max(0.0, work.length - call.detour),
            .stops = work.stops - 1,
            .rate = std::max(work.rate - call.volume, routing::cost_noise * work.rate),
            .holding_weight = std::max(0.0, work.holding_weight - scenario.holding(retailer) * call.volume),
            .longest = longest_interval(scenario, retailer) <= work.longest ? second_longest : work.longest};
        ledger.retailer(call.retailer).saving_if_dropped +=
            with_all - least_cost(rest) + safety_holding(scenario, retailer) * call.volume;
    }
}

/// What a truck brings per working day, and to whom.
struct TruckWork {
    double volume = 0;
    int retailer = -1;  ///< Any of them.
    bool has_several = false;
};

std::vector<TruckWork> work_of_trucks(const Schedule& schedule) {
    std::vector<TruckWork> works(schedule.trucks.size());
    for (const TimedTrip& trip : schedule.trips) {
        TruckWork& work = works[trip.truck];
        work.volume += trip.load / double(schedule.days.size());
        for (const TimedStop& stop : trip.stops) {
            if (work.retailer >= 0 && work.retailer != stop.retailer) work.has_several = true;
            work.retailer = stop.retailer;
        }
    }
    return works;
}

}  // namespace

CostToServe cost_to_serve(const Scenario& scenario, const Plan& plan) {
    Ledger ledger(scenario);
    for (const PlannedRoute& route : plan.routes) add_route(scenario, route, ledger);
    for (int depot = 0; plan.calendar && depot < scenario.depot_count(); ++depot)
        ledger.depot(depot).trucks = plan.calendar->trucks_by_depot[depot];
    return ledger.close();
}

CostToServe cost_to_serve(const Scenario& scenario, const Schedule& schedule) {
    Ledger ledger(scenario);
    const auto days = static_cast<double>(schedule.days.size());
    std::vector<double> holding_per_unit(scenario.retailers.size());
    for (int index = 0; index < std::ssize(scenario.retailers); ++index) {
        const StockCycle& stock = schedule.stocks[index];
        const double holding = scenario.holding(scenario.retailers[index]) * stock.mean;
        ledger.retailer(index).saving_if_dropped = holding;
        if (stock.drops.empty()) {
            ledger.retailer(index).cost = holding;
        } else {
            holding_per_unit[index] =
                holding * days / std::accumulate(stock.drops.begin(), stock.drops.end(), 0.0);
        }
    }
    const std::vector<TruckWork> works = work_of_trucks(schedule);
    for (const TimedTrip& trip : schedule.trips) {
        const Truck& truck = schedule.trucks[trip.truck];
        const double truck_per_unit = scenario.fleet[truck.vehicle].per_truck / works[trip.truck].volume;
        Calls calls;
        for (const TimedStop& stop : trip.stops) {
            const double volume = stop.quantity / days;
            calls.push_back({.retailer = stop.retailer,
                             .volume = volume,
                             .cost = volume * (holding_per_unit[stop.retailer] + truck_per_unit)});
        }
        set_detours(scenario, truck.depot, calls);
        ledger.share_trip(calls, truck.vehicle, trip.length, days);
        ledger.book(calls, truck.depot);
        for (const Call& call : calls)
            ledger.retailer(call.retailer).saving_if_dropped +=
                ledger.saving_on_trip(calls, call, truck.vehicle, trip.length) / days;
    }
    for (int depot = 0; depot < scenario.depot_count(); ++depot) ledger.depot(depot).trucks = 0;
    for (std::size_t index = 0; index < works.size(); ++index) {
        const Truck& truck = schedule.trucks[index];
        ++*ledger.depot(truck.depot).trucks;
        if (!works[index].has_several)
            ledger.retailer(works[index].retailer).saving_if_dropped +=
                scenario.fleet[truck.vehicle].per_truck;
    }
    return ledger.close();
}

}  // namespace milkrun::inventory
