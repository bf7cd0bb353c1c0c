#pragma once

#include "milkrun/planner/roads/journal.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::planner {

struct OsrmServer {
    std::string url;  ///< Without the service's path.
    std::string profile = "driving";
    /// The most sites in one request. OSRM's own default is 100.
    std::size_t table_size = 100;
};

/// A line that differs whenever the answers could.
[[nodiscard]] std::string question_of(const OsrmServer& server,
                                      const std::vector<routing::Position>& positions);

/// Asks the table service for every block that the table lacks, and keeps each in the journal. It tries again
/// after a passing fault, and asks for less if the server finds a block too big. `say` is told of both.
/// Returns early once interrupted. Throws InputError with the server's own error.
void fetch_roads(const OsrmServer& server, const MatrixSites& sites, RoadTable& table, Journal& journal,
                 const routing::Control& control, const std::function<void(const std::string&)>& say);

}  // namespace milkrun::planner
