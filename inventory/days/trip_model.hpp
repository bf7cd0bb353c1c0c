#pragma once

#include "milkrun/inventory/days/working_days.hpp"
#include "milkrun/inventory/support/depots.hpp"

namespace milkrun::inventory {

using routing::days::max_loads_in_a_drop;

/// The quickest trip of one vehicle type to one retailer.
struct Reach {
    double arrival = 0;  ///< The earliest hour.
    double back = 0;     ///< The earliest hour.
    double hours = 0;    ///< From loading to return, without waiting.
    double excess = 0;   ///< The hours by which it misses the retailer's, the depot's and the shift together.
};

/// A scenario as a problem of trips on days, but for the chooser. Its nodes are the scenario's, its truck
/// types the stations, and its sites the retailers with demand.
class TripModel {
public:
    TripModel(const Scenario& source, int days);
    TripModel(const TripModel&) = delete;
    TripModel& operator=(const TripModel&) = delete;

    [[nodiscard]] const Retailer& retailer(int site) const { return scenario.retailers[retailer_at(site)]; }
    [[nodiscard]] const Vehicle& vehicle(int type) const { return scenario.fleet[stations[type].vehicle]; }
    /// By the quickest roads, which may lead past other retailers. No trip to the site does better.
    [[nodiscard]] Reach reach(int site, int type) const;
    /// The largest type that has trucks and can reach the site.
    [[nodiscard]] std::optional<int> largest_for(int site) const;

    const Scenario& scenario;
    std::vector<Station> stations;
    routing::days::Problem problem;

private:
    /// By node, out from a depot and back: in hours if the scenario has times, and otherwise in distance.
    struct Ways {
        std::vector<double> out;
        std::vector<double> back;
    };
    [[nodiscard]] Ways quickest_ways(int home) const;

    std::vector<Ways> ways_;  ///< By depot.
};

}  // namespace milkrun::inventory
