#include "milkrun/planner/input/network/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/routing/route.hpp"

namespace milkrun::planner {
namespace {

using routing::infinity;

/// OSRM's rounding can put sites on one road just below zero apart.
constexpr double least_metres = -100;
constexpr std::size_t max_shown_columns = 40;

std::string why_no_distances(const nlohmann::json& reply) {
    if (reply.contains("durations")) return "has durations but no distances";
    if (reply.contains("code") && reply["code"] != "Ok")
        return "is OSRM's error " + shortened(reply["code"].dump(), max_shown_columns);
    return "has no \"distances\"";
}

}  // namespace

std::vector<double> read_osrm_table(File file, const Words& ids, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const nlohmann::json reply = parse_json(std::move(file), diagnostics);
    if (!reply.contains("distances")) {
        throw InputError(
            name, fmt::format("{}. Ask OSRM's table service with ?annotations=distance, and save its reply.",
                              why_no_distances(reply)));
    }
    const auto require_size = [&](const nlohmann::json& list, const std::string& what) {
        if (list.is_array() && list.size() == ids.size()) return;
        throw InputError(name, fmt::format("{} has {} entries, but the depot and the retailers make {}. Ask "
                                           "for the depot first, then every retailer in order.",
                                           what, list.is_array() ? list.size() : 0, ids.size()));
    };
    require_size(reply["distances"], "\"distances\"");
    std::vector<double> cells;
    for (const nlohmann::json& row : reply["distances"]) {
        const std::string_view from = ids[cells.size() / ids.size()];
        require_size(row, "the row for " + quote(from));
        for (const nlohmann::json& cell : row) {
            const double metres = cell.is_number() ? cell.get<double>() : infinity;
            if ((!cell.is_number() && !cell.is_null()) || metres < least_metres) {
                diagnostics.error(
                    name, fmt::format("the distance from {} to {} is {}. Give metres, or null for no road.",
                                      quote(from), quote(ids[cells.size() % ids.size()]),
                                      shortened(cell.dump(), max_shown_columns)));
            }
            cells.push_back(metres > limits::largest_number ? infinity : std::max(0.0, metres));
        }
    }
    diagnostics.stop_if_failed();
    return cells;
}

}  // namespace milkrun::planner
