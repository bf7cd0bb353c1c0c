#pragma once

#include "milkrun/inventory/days/working_days.hpp"
#include "milkrun/inventory/support/names.hpp"

namespace milkrun::inventory {

/// A trip to be priced. Times that it leaves out are chosen.
struct TripDraft {
    struct Stop {
        int retailer = 0;
        double quantity = 0;
        std::optional<double> time;
    };
    int day = 0;
    int truck = 0;  ///< Index into ScheduleDraft::trucks.
    std::optional<double> start;
    std::vector<Stop> stops;
};

struct ScheduleDraft {
    std::vector<Truck> trucks;  ///< With only their names, vehicle types and depots.
    std::vector<TripDraft> trips;
    std::vector<ScheduleViolation> faults;  ///< Of what was given, and had to be left out.
};

/// A violation whose message begins with the day, the truck and the retailer, as far as they are given.
[[nodiscard]] ScheduleViolation violation(const WorkingDays& days, Rule rule, std::optional<int> day,
                                          const std::string& truck, const std::string& retailer,
                                          const std::string& what);

/// Finds the retailers, trucks and vehicle types that the trips name, and sets missing quantities.
[[nodiscard]] ScheduleDraft resolve(const Scenario& scenario, const WorkingDays& days,
                                    const GivenTrips& trips);

/// Gives workdays to trucks, so that all trucks of a type work about equally long. They are named after their
/// type.
[[nodiscard]] ScheduleDraft draft_of(const Scenario& scenario, const routing::days::Timetable& timetable);

}  // namespace milkrun::inventory
