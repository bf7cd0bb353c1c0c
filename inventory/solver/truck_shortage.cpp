#include "milkrun/inventory/solver/truck_shortage.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {

using routing::days::Timetable;
using routing::days::TruckType;

namespace {

/// Among equals, the first is.
bool is_largest_at_a_depot(const DayModel& model, int vehicle) {
    const std::vector<Vehicle>& fleet = model.scenario.fleet;
    std::vector<int> largest(model.scenario.depot_count(), -1);
    for (const auto [own, depot] : model.stations) {
        if (largest[depot] < 0 || fleet[own].capacity > fleet[largest[depot]].capacity) largest[depot] = own;
    }
    return std::count(largest.begin(), largest.end(), vehicle) > 0;
}

}  // namespace

std::optional<Timetable> with_fewest_trucks(const DayModel& model, const routing::days::Roads& roads,
                                            const std::vector<Timetable>& starts,
                                            const routing::Control& control) {
    routing::days::Problem unlimited = model.problem;
    for (TruckType& type : unlimited.fleet) {
        type.most_trucks = max_schedule_trucks;
        type.per_truck = 0;
    }
    const auto cheaper = [&](const Timetable& a, const Timetable& b) {
        return price(unlimited, roads, a) < price(unlimited, roads, b);
    };
    const Timetable& start = *std::min_element(starts.begin(), starts.end(), cheaper);
    const double start_cost = price(unlimited, roads, start);
    if (start_cost == infinity) return std::nullopt;

    routing::days::Problem raised = model.problem;
    for (TruckType& type : raised.fleet) type.per_truck = 0;
    for (int type = 0; type < std::ssize(raised.fleet); ++type) {
        if (!is_largest_at_a_depot(model, model.stations[type].vehicle)) continue;
        raised.fleet[type].most_trucks = max_schedule_trucks;
        // More than any driving that one truck less could take.
        raised.fleet[type].per_truck = 1 + 10 * start_cost;
    }
    const Solver& solver = model.scenario.solver;
    routing::days::PricedTimetable found =
        search(raised, roads, {start}, {solver.seed, solver.iterations}, control);
    return found.cost < infinity ? found.timetable : start;
}

NoPlan no_schedule(const DayModel& model, const std::string& proof, const std::optional<Timetable>& other) {
    const bool proved = !proof.empty();
    std::string message = "the scenario is impossible: " + proof;
    if (!proved) {
        message = fmt::format("no schedule was found, though one may exist. The search could not meet {}.",
                              other ? "fleet.trucks" : "the hours on the roads that there are");
    }
    if (other) {
        const std::vector<Vehicle>& fleet = model.scenario.fleet;
        const routing::days::Fleet by_station = trucks_of(model.problem, *other);
        std::vector<int> trucks(fleet.size());
        for (std::size_t type = 0; type < by_station.size(); ++type)
            trucks[model.stations[type].vehicle] += by_station[type];
        std::vector<std::string> changes;
        for (std::size_t type = 0; type < trucks.size(); ++type) {
            if (trucks[type] <= fleet[type].trucks.value_or(max_schedule_trucks)) continue;
            changes.push_back(fmt::format("{} of \"{}\"", counted(trucks[type], "truck"), fleet[type].name));
        }
        message += fmt::format(" There is a schedule with {}.", joined(changes, " and "));
    } else {
        message += " Add direct roads between the depot and the retailers, or lengthen the shift.";
    }
    if (!proved) message += " More --iterations or another --seed may find one as it is.";
    return {message, proved};
}

}  // namespace milkrun::inventory
