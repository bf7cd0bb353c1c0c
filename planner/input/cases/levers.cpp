#include "milkrun/planner/input/cases/levers.hpp"

#include <algorithm>

namespace milkrun::planner {
namespace {

using inventory::Retailer;
using inventory::Vehicle;

class Levers {
public:
    explicit Levers(const inventory::Scenario& scenario) : scenario_(scenario) {}

    std::vector<std::string> list(bool schedules) {
        add_costs();
        keys_.insert(keys_.end(), {"demand_scale", "fleet.capacity", "policy.max_frequency"});
        add(any_vehicle([](const Vehicle& type) { return type.shift.has_value(); }), "fleet.shift");
        if (schedules) {
            add_times_of_schedules();
            add_trucks();
        } else {
            add_rules_of_plans();
        }
        add(any_retailer_has(&Retailer::storage), "retailers.storage");
        add(any_retailer_has(&Retailer::max_interval), "retailers.max_interval",
            scenario_.policy.max_interval.has_value(), "policy.max_interval");
        add(any_retailer_has(&Retailer::safety_stock), "retailers.safety_stock",
            scenario_.policy.safety_cover > 0, "policy.safety_cover");
        return keys_;
    }

private:
    template <typename Test>
    [[nodiscard]] bool any_vehicle(Test test) const {
        return std::any_of(scenario_.fleet.begin(), scenario_.fleet.end(), test);
    }

    template <typename Test>
    [[nodiscard]] bool any_retailer(Test test) const {
        return std::any_of(scenario_.retailers.begin(), scenario_.retailers.end(), test);
    }

    [[nodiscard]] bool any_retailer_has(std::optional<double> Retailer::*field) const {
        return any_retailer([&](const Retailer& site) { return (site.*field).has_value(); });
    }

    void add(bool own, const char* own_key, bool general = false, const char* general_key = "") {
        if (own || general) keys_.emplace_back(own ? own_key : general_key);
    }

    void add_costs() {
        const inventory::Costs& costs = scenario_.costs;
        add(any_retailer_has(&Retailer::holding), "retailers.holding", costs.holding > 0, "costs.holding");
        add(any_vehicle([](const Vehicle& type) { return type.per_route.has_value(); }), "fleet.per_route",
            costs.per_route > 0, "costs.per_route");
        add(any_vehicle([](const Vehicle& type) { return type.per_distance.has_value(); }),
            "fleet.per_distance", costs.per_distance[0].rate > 0, "costs.per_distance");
        add(costs.per_stop > 0, "costs.per_stop");
    }

    void add_rules_of_plans() {
        add(any_vehicle([](const Vehicle& type) { return type.shift && type.speed; }), "fleet.speed");
        add(any_vehicle([](const Vehicle& type) { return type.shift && type.stop_time > 0; }),
            "fleet.stop_time");
        add(any_vehicle([](const Vehicle& type) { return type.max_routes > 0; }), "fleet.max_routes");
    }

    /// Time is short in a schedule also without a shift, since a trip must end within its day.
    void add_times_of_schedules() {
        const bool has_speed = any_vehicle([](const Vehicle& type) { return type.speed.has_value(); });
        add(has_speed && !scenario_.times, "fleet.speed");
        add(any_vehicle([](const Vehicle& type) { return type.stop_time > 0; }), "fleet.stop_time");
        add(any_retailer_has(&Retailer::stop_time), "retailers.stop_time");
        add(any_vehicle([](const Vehicle& type) { return type.load_time > 0; }), "fleet.load_time");
    }

    void add_trucks() {
        add(any_vehicle([](const Vehicle& type) { return type.per_truck > 0; }), "fleet.per_truck");
        add(any_vehicle([](const Vehicle& type) { return type.trucks > 0; }), "fleet.trucks");
    }

    const inventory::Scenario& scenario_;
    std::vector<std::string> keys_;
};

}  // namespace

std::vector<std::string> lever_keys(const inventory::Scenario& scenario, bool schedules) {
    return Levers(scenario).list(schedules);
}

}  // namespace milkrun::planner
