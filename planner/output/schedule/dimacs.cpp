#include "milkrun/planner/output/schedule/writers.hpp"

#include <fmt/core.h>

namespace milkrun::planner {

std::string dimacs_solution(const inventory::Scenario& scenario, const inventory::Schedule& dispatch,
                            const std::string& processor, double seconds) {
    const int trucks = scenario.fleet.front().trucks.value_or(int(dispatch.trucks.size()));
    std::string text;
    auto trip = dispatch.trips.begin();
    for (int day = 0; day < std::ssize(dispatch.days); ++day) {
        text += fmt::format("Day {}\n", day + 1);
        const auto is_due = [&] { return trip != dispatch.trips.end() && trip->day == day; };
        for (int route = 1; route <= trucks || is_due(); ++route) {
            text += fmt::format("Route {}: 0", route);
            if (is_due()) {
                for (const inventory::TimedStop& stop : trip->stops)
                    text += fmt::format(" - {} ( {} )", scenario.retailers[stop.retailer].id, stop.quantity);
                ++trip;
            }
            text += " - 0\n";
        }
    }
    const inventory::CostOverDays cost = dispatch.cost_over_days();
    return text + fmt::format("{:.0f}\n{:.2f}\n{:.2f}\n{:.2f}\n{}\n{:.2f}\n", cost.driving,
                              cost.retailers_holding, cost.depot_holding, cost.total, processor, seconds);
}

}  // namespace milkrun::planner
