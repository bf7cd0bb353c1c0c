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

constexpr std::size_t max_shown_columns = 40;

/// How a reply holds one measure.
struct Annotation {
    const char* key;
    const char* unit;
    double least;  ///< OSRM's rounding can put sites on one road just below zero apart.
};

constexpr Annotation distances{"distances", "metres", -100};
constexpr Annotation durations{"durations", "seconds", -10};

std::string why_missing(const nlohmann::json& reply, const Annotation& wanted) {
    for (const Annotation& other : {distances, durations}) {
        if (reply.contains(other.key)) return fmt::format("has {} but no {}", other.key, wanted.key);
    }
    if (reply.contains("code") && reply["code"] != "Ok")
        return "is OSRM's error " + shortened(reply["code"].dump(), max_shown_columns);
    return "has no " + quote(wanted.key);
}

}  // namespace

std::vector<double> read_osrm_table(File file, const Words& ids, Diagnostics& diagnostics, Measure measure) {
    const std::string name = file.name;
    const Annotation& wanted = measure == Measure::time ? durations : distances;
    const nlohmann::json reply = parse_json(std::move(file), diagnostics);
    if (!reply.contains(wanted.key)) {
        const char* annotations = measure == Measure::time ? "duration,distance" : "distance";
        throw InputError(name,
                         fmt::format("{}. Ask OSRM's table service with ?annotations={}, and save its reply.",
                                     why_missing(reply, wanted), annotations));
    }
    const auto require_size = [&](const nlohmann::json& list, const std::string& what) {
        if (list.is_array() && list.size() == ids.size()) return;
        throw InputError(name, fmt::format("{} has {} entries, but the depot and the retailers make {}. Ask "
                                           "for the depot first, then every retailer in order.",
                                           what, list.is_array() ? list.size() : 0, ids.size()));
    };
    require_size(reply[wanted.key], quote(wanted.key));
    std::vector<double> cells;
    for (const nlohmann::json& row : reply[wanted.key]) {
        const std::string_view from = ids[cells.size() / ids.size()];
        require_size(row, "the row for " + quote(from));
        for (const nlohmann::json& cell : row) {
            const double value = cell.is_number() ? cell.get<double>() : infinity;
            if ((!cell.is_number() && !cell.is_null()) || value < wanted.least) {
                diagnostics.error(
                    name, fmt::format("the {} from {} to {} is {}. Give {}, or null for no road.",
                                      noun_of(measure), quote(from), quote(ids[cells.size() % ids.size()]),
                                      shortened(cell.dump(), max_shown_columns), wanted.unit));
            }
            cells.push_back(value > limits::largest_number ? infinity : std::max(0.0, value));
        }
    }
    diagnostics.stop_if_failed();
    return cells;
}

}  // namespace milkrun::planner
