#include "milkrun/planner/input/network/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/reply_order.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using Json = nlohmann::json;
using routing::infinity;

constexpr std::size_t max_shown_columns = 120;

/// How a reply holds one measure.
struct Annotation {
    const char* key;
    const char* pair_key;  ///< Where Valhalla gives an object for each pair.
    const char* request;
    double least;  ///< OSRM's rounding can put sites on one road just below zero apart.
};

constexpr Annotation distance_annotation{"distances", "distance", "distance", -100};
constexpr Annotation time_annotation{"durations", "time", "duration,distance", -10};

/// Null if there is no such member.
const Json& member(const Json& object, const char* key) {
    static const Json null;
    return object.contains(key) ? object[key] : null;
}

std::string shown_json(const Json& value) {
    return shortened(printable(value.dump()), max_shown_columns);
}

std::optional<Waypoint> waypoint_of(const Json& entry) {
    const Json& location = member(entry, "location");
    const bool is_pair = location.is_array() && location.size() == 2;
    const Json& lon = is_pair ? location[0] : member(entry, "lon");
    const Json& lat = is_pair ? location[1] : member(entry, "lat");
    if (!lon.is_number() || !lat.is_number()) return std::nullopt;
    const Json& moved = member(entry, entry.contains("distance") ? "distance" : "snapped_distance");
    return Waypoint{{lon.get<double>(), lat.get<double>()}, moved.is_number() ? moved.get<double>() : 0};
}

/// Empty unless there is one for each of `count` entries.
std::vector<Waypoint> waypoints_in(const Json& given, std::size_t count) {
    // Older versions of Valhalla put the list within another.
    const Json& list = given.is_array() && given.size() == 1 && given[0].is_array() ? given[0] : given;
    if (!list.is_array() || list.size() != count || count > limits::matrix_sites) return {};
    std::vector<Waypoint> waypoints;
    for (const Json& entry : list) {
        const std::optional<Waypoint> waypoint = waypoint_of(entry);
        if (!waypoint) return {};
        waypoints.push_back(*waypoint);
    }
    return waypoints;
}

class ReplyReader {
public:
    ReplyReader(const Json& reply, std::string file, const MatrixSites& sites, Measure measure,
                Diagnostics& diagnostics)
        : reply_(reply),
          file_(std::move(file)),
          sites_(sites),
          measure_(measure),
          wanted_(measure == Measure::time ? time_annotation : distance_annotation),
          diagnostics_(diagnostics),
          is_valhalla_(reply.contains("sources_to_targets")) {}

    Matrix read() {
        const Json& body = is_valhalla_ ? reply_["sources_to_targets"] : reply_;
        const Json& rows = is_valhalla_ && body.is_array() ? body : member(body, wanted_.key);
        if (!rows.is_array() || rows.empty()) refuse_without_rows();
        const std::size_t width = rows[0].is_array() ? rows[0].size() : 0;
        const std::vector<Waypoint> sources = waypoints_in(member(reply_, "sources"), rows.size());
        if (sites_.on_globe) {
            positions_ = sites_.positions;
        } else if (sources.size() == sites_.ids.size()) {
            for (const Waypoint& source : sources) positions_.push_back(source.at);
        }
        const auto row_of =
            order_of(sites_.on_globe ? sources : std::vector<Waypoint>(), rows.size(), quote(wanted_.key));
        const auto column_of =
            order_of(waypoints_in(member(reply_, is_valhalla_ ? "targets" : "destinations"), width), width,
                     "its first row");
        if (is_reordered_)
            diagnostics_.note(fmt::format(
                "{} has its sites in another order, and they were matched by their positions.", file_));
        if (!sources.empty()) {
            std::vector<Waypoint> own;
            for (const std::size_t row : row_of) own.push_back(sources[row]);
            warn_of_moved_sites(sites_, own, file_, diagnostics_);
        }
        warn_of_estimates();

        Matrix matrix{.names_its_measure = true};
        for (std::size_t from = 0; from < row_of.size(); ++from) {
            const Json& row = rows[row_of[from]];
            if (!row.is_array() || row.size() != width)
                refuse_size("the row for " + quote(sites_.ids[from]), row.is_array() ? row.size() : 0);
            for (std::size_t to = 0; to < column_of.size(); ++to)
                matrix.cells.push_back(value_of(row[column_of[to]], from, to));
        }
        diagnostics_.stop_if_failed();
        if (measure_ == Measure::distance) read_unit(matrix);
        return matrix;
    }

private:
    [[noreturn]] void refuse_without_rows() const {
        const Json& code = member(reply_, "code");
        if (code == "TooBig") {
            throw InputError(
                file_,
                "is OSRM's error \"TooBig\": it was asked for more sites than its --max-table-size. "
                "`milkrun roads` asks in blocks that fit.");
        }
        if (!code.is_null() && code != "Ok")
            throw InputError(file_,
                             fmt::format("is OSRM's error {}: {}. Mend the request, or use `milkrun roads`.",
                                         shown_json(code), shown_json(member(reply_, "message"))));
        if (const Json& error = member(reply_, "error"); !error.is_null())
            throw InputError(file_,
                             fmt::format("is the router's error {}. Mend the request, and save its reply.",
                                         shown_json(error)));
        throw InputError(
            file_,
            fmt::format(
                "has no {}. Save the reply of OSRM's table service with ?annotations={}, or the matrix "
                "of openrouteservice or Valhalla.",
                quote(wanted_.key), wanted_.request));
    }

    [[noreturn]] void refuse_size(const std::string& what, std::size_t size) const {
        throw InputError(file_,
                         fmt::format("{0} has {1} entries, but the {2} and the retailers make {3}. Ask for "
                                     "the {2} first, then every retailer in order.",
                                     what, size, sites_.depots > 1 ? "depots" : "depot", sites_.ids.size()));
    }

    /// For each site, its entry among `count`.
    std::vector<std::size_t> order_of(std::vector<Waypoint> waypoints, std::size_t count,
                                      const std::string& what) {
        std::vector<std::size_t> in_order(sites_.ids.size());
        std::iota(in_order.begin(), in_order.end(), 0);
        if (!sites_.on_globe) {  // The positions are the sources, which are on their roads already.
            for (Waypoint& waypoint : waypoints) waypoint.moved = 0;
        }
        const auto matches = match_waypoints(positions_, waypoints);
        if (matches && matches != in_order) is_reordered_ = true;
        if (!matches && count != in_order.size()) refuse_size(what, count);
        return matches.value_or(in_order);
    }

    void warn_of_estimates() {
        const Json& cells = member(reply_, "fallback_speed_cells");
        if (!cells.is_array() || cells.empty()) return;
        diagnostics_.warn(file_, fmt::format("its fallback_speed_cells mark {} as estimated along straight "
                                             "lines, where the router found no road. "
                                             "They are used as given.",
                                             inventory::counted(std::ssize(cells), "cell")));
    }

    double value_of(const Json& entry, std::size_t from, std::size_t to) {
        const Json& cell = entry.is_object() ? member(entry, wanted_.pair_key) : entry;
        const double value = cell.is_number() ? cell.get<double>() : infinity;
        if ((!cell.is_number() && !cell.is_null()) || value < wanted_.least) {
            diagnostics_.error(
                file_, fmt::format("the {} from {} to {} is {}. Give zero or more, or null for no road.",
                                   noun_of(measure_), quote(sites_.ids[from]), quote(sites_.ids[to]),
                                   shown_json(cell)));
        }
        if (value > limits::largest_number) return infinity;
        return std::max(0.0, value) / (measure_ == Measure::time ? seconds_in_an_hour : 1);
    }

    void read_unit(Matrix& matrix) const {
        const Json& unit =
            member(is_valhalla_ ? reply_ : member(member(reply_, "metadata"), "query"), "units");
        matrix.metres_in_unit = is_valhalla_ ? metres_in_a_kilometre : 1;
        if (unit.is_null()) return;
        matrix.metres_in_unit = metres_in(unit.is_string() ? unit.get<std::string>() : "");
        if (!matrix.metres_in_unit)
            throw InputError(file_,
                             fmt::format("its unit {} is not known. Ask for metres, kilometres or miles.",
                                         shown_json(unit)));
    }

    const Json& reply_;
    std::string file_;
    const MatrixSites& sites_;
    Measure measure_;
    const Annotation& wanted_;
    Diagnostics& diagnostics_;
    bool is_valhalla_;
    std::vector<routing::Position> positions_;  ///< That the waypoints are held against.
    bool is_reordered_ = false;
};

}  // namespace

Matrix read_router_reply(File file, const MatrixSites& sites, Measure measure, Diagnostics& diagnostics) {
    std::string name = file.name;
    const Json reply = parse_json(std::move(file), diagnostics);
    return ReplyReader(reply, std::move(name), sites, measure, diagnostics).read();
}

}  // namespace milkrun::planner
