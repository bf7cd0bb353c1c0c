#pragma once

#include <map>

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::planner {

/// How positions are given.
enum class Coordinates { none, planar, geographic };

struct DepotSite {
    std::string id;
    routing::Position at;  ///< If the sites have positions.
};

/// The id of the only depot that may serve a retailer.
struct DepotTie {
    std::size_t retailer = 0;
    std::string depot;
};

/// Retailers as a file lists them.
struct Sites {
    std::string file;
    std::vector<inventory::Retailer> retailers;
    std::vector<routing::Position> positions;  ///< One for each retailer, or none at all.
    Coordinates coordinates = Coordinates::none;
    /// Faults of columns that are headed like one of the week's rules, and were left unread.
    std::vector<std::string> week_errors;
    std::vector<std::string> stock_errors;                     ///< The same for the stock readings.
    bool numbered = false;                                     ///< The ids are the numbers of a table's rows.
    std::optional<double> metres_in_unit;                      ///< Of x and y, going by their headings.
    std::map<std::string, routing::Position> depot_positions;  ///< By id, from the depots' own rows.
    std::vector<DepotTie> ties;

    void forget_positions() {
        positions.clear();
        coordinates = Coordinates::none;
    }
};

}  // namespace milkrun::planner
