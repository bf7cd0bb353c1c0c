#include "milkrun/planner/input/scenario/distance_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/input/network/matrix_checks.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/scenario/retailer_keys.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using routing::Distances;

enum class Metric { euclidean, rounded, great_circle };

std::optional<double> read_unit(const Section& section, const char* key) {
    const std::optional<std::string> text = section.text(key);
    if (!text) return std::nullopt;
    const std::optional<double> metres = metres_in(*text);
    if (!metres) section.error(key, fmt::format("{} is not known. Use one of: km, mi, m.", quote(*text)));
    return metres;
}

class WaysReader {
public:
    WaysReader(const Section& top, const Section& distance, const MatrixSites& sites, InputFiles& files)
        : top_(top),
          distance_(distance),
          diagnostics_(top.diagnostics()),
          sites_(sites),
          files_(files),
          metric_(distance.choice<Metric>("metric", {{"euclidean", Metric::euclidean},
                                                     {"rounded", Metric::rounded},
                                                     {"great_circle", Metric::great_circle}})),
          given_unit_(read_unit(distance, "unit")) {
        const Value* units = top.find("units");
        if (const Value* label = units != nullptr ? units->find("distance") : nullptr)
            labelled_unit_ = metres_in(label->text);
    }

    Ways read(std::vector<double> listed, std::optional<double> metres_in_xy) {
        if (has("matrix")) {
            ways_.distances = from_matrix();
        } else if (!listed.empty()) {
            ways_.method = "a matrix";
            ways_.distances = Distances::matrix(std::move(listed)).scaled(factor_from(given_unit_));
        } else {
            ways_.distances = from_coordinates(metres_in_xy);
        }
        if (has("times")) {
            ways_.times = read_times();
        } else if (has("times_sheet")) {
            distance_.error("times_sheet", "is about times, but there are none. Add distance.times.");
        }
        return std::move(ways_);
    }

private:
    [[nodiscard]] bool has(const char* key) const { return distance_.find(key) != nullptr; }

    /// What converts a unit to that of the scenario; 1 for none.
    double factor_from(std::optional<double> metres_in_unit) {
        if (!metres_in_unit) return 1;
        ways_.in_known_unit = true;
        return *metres_in_unit / scenario_unit();
    }

    double scenario_unit() {
        return read_unit(top_.child("units"), "distance").value_or(metres_in_a_kilometre);
    }

    /// Where a file suggests another unit than the one that it is read in.
    void warn_of_other_unit(const std::string& place, std::string_view what,
                            std::optional<double> suggested) {
        const std::optional<double> assumed = given_unit_ ? given_unit_ : labelled_unit_;
        if (!suggested || !assumed || suggested == assumed || has("scale")) return;
        diagnostics_.warn(
            place, fmt::format(
                       "{0} look like {1}, but were read as {2}. If they are {1}, say so with distance.unit.",
                       what, distance_unit_name(*suggested), distance_unit_name(*assumed)));
    }

    Distances from_coordinates(std::optional<double> metres_in_xy) {
        for (const char* key : {"sheet", "encoding", "decimal"}) {
            if (has(key) && !has("times"))
                distance_.error(key,
                                "is about a matrix, but there is none. Remove it, or add distance.matrix.");
        }
        const bool globe = sites_.on_globe;
        const Metric metric = metric_.value_or(globe ? Metric::great_circle : Metric::euclidean);
        if (globe != (metric == Metric::great_circle))
            distance_.error("metric",
                            fmt::format("does not suit {}. Remove it, or use {}.",
                                        keys_of(globe ? Coordinates::geographic : Coordinates::planar),
                                        globe ? "great_circle" : "euclidean or rounded"));
        if (globe) {
            if (given_unit_)
                diagnostics_.warn(
                    distance_.place("unit"),
                    "distance.unit has no effect on lat and lon. The unit of the results is units.distance.");
            ways_.method = "great circles";
            ways_.in_known_unit = true;
            return Distances::great_circle(sites_.positions, earth_radius_metres / scenario_unit());
        }
        if (!metres_in_xy &&
            std::all_of(sites_.positions.begin(), sites_.positions.end(), looks_like_grid_metres))
            metres_in_xy = 1;
        warn_of_other_unit(top_.place("retailers"), "x and y", metres_in_xy);
        ways_.method = metric == Metric::rounded ? "straight lines, rounded" : "straight lines";
        const double factor = factor_from(given_unit_);
        return metric == Metric::rounded ? Distances::rounded(sites_.positions, factor)
                                         : Distances::euclidean(sites_.positions, factor);
    }

    Distances from_matrix() {
        ways_.method = "a matrix";
        Matrix matrix = read_file_of("matrix", read_table_options(distance_, "distance"), Measure::distance,
                                     "Use coordinates, with distance.scale for detours.");
        const std::string& file = files_.paths().back();
        warn_of_other_unit(file, "its distances", matrix.likely_metres_in_unit);
        if (matrix.metres_in_unit && given_unit_ && matrix.metres_in_unit != given_unit_)
            diagnostics_.warn(distance_.place("unit"),
                              fmt::format("distance.unit has no effect, since {} is in {}.", file,
                                          distance_unit_name(*matrix.metres_in_unit)));
        const std::optional<double> unit = matrix.metres_in_unit ? matrix.metres_in_unit : given_unit_;
        const double factor = factor_from(unit);
        const Value* scale = distance_.find("scale");
        const double metres_in_cell = unit.value_or(labelled_unit_.value_or(metres_in_a_kilometre));
        const double given_scale = scale != nullptr ? plain_number(scale->text).value_or(1) : 1;
        hold_against_positions(matrix.cells, sites_, metres_in_cell * given_scale, file, diagnostics_);
        return Distances::matrix(std::move(matrix.cells)).scaled(factor);
    }

    Distances read_times() {
        TableOptions options = read_table_options(distance_, "distance");
        const std::string matrix_sheet = options.sheet;
        const std::string path = files_.path_of(*distance_.find("times"));
        const bool is_text_beside_matrix = has("matrix") && extension_of(path) != ".xlsx";
        options.sheet = distance_.text("times_sheet").value_or(is_text_beside_matrix ? "" : matrix_sheet);
        const bool is_same_table = has("matrix") && files_.path_of(*distance_.find("matrix")) == path &&
                                   folded(options.sheet) == folded(matrix_sheet);
        Matrix matrix = read_file_of("times", options, Measure::time, "Use fleet.speed.");
        if (is_same_table && !matrix.names_its_measure)
            distance_.error("times",
                            "is the same table as distance.matrix. Name another file, or another sheet with "
                            "distance.times_sheet.");
        if (names_labelled_matrix(distance_, "times"))
            warn_of_long_times(matrix.cells, sites_, path, diagnostics_);
        return Distances::matrix(std::move(matrix.cells));
    }

    /// `alternative` is the way out if there are too many sites.
    Matrix read_file_of(const char* key, const TableOptions& options, Measure measure,
                        const char* alternative) {
        static_cast<void>(distance_.text(key));  // Only to report a value that is no path.
        const Words& ids = sites_.ids;
        if (ids.size() > limits::matrix_sites)
            distance_.error(key, fmt::format("would be past the limit of {} sites. {}", limits::matrix_sites,
                                             alternative));
        const bool is_table = names_labelled_matrix(distance_, key);
        for (std::size_t depot = 0; depot < sites_.depots && is_table; ++depot) {
            if (std::count(ids.begin(), ids.end(), ids[depot]) == 1) continue;
            top_.error(
                "depot",
                fmt::format("has the id {}, and so has a retailer. Set depot.id to its label in the matrix.",
                            quote(ids[depot])));
        }
        diagnostics_.stop_if_failed();
        File file = files_.open(*distance_.find(key));
        Matrix matrix = is_table ? read_matrix_table(std::move(file), options, sites_, measure, diagnostics_)
                                 : read_router_reply(std::move(file), sites_, measure, diagnostics_);
        warn_of_placeholders(matrix.cells, ids, files_.paths().back(), measure, diagnostics_);
        return matrix;
    }

    const Section& top_;
    const Section& distance_;
    Diagnostics& diagnostics_;
    const MatrixSites& sites_;
    InputFiles& files_;
    std::optional<Metric> metric_;
    // In metres.
    std::optional<double> given_unit_;     ///< distance.unit
    std::optional<double> labelled_unit_;  ///< units.distance, if it is given and known.
    Ways ways_;
};

}  // namespace

bool names_labelled_matrix(const Section& distance, const char* key) {
    return distance.find(key) != nullptr && extension_of(tidy(distance.find(key)->text)) != ".json";
}

Ways read_ways(const Section& top, const Section& distance, const MatrixSites& sites,
               std::vector<double> listed, std::optional<double> metres_in_xy, InputFiles& files) {
    return WaysReader(top, distance, sites, files).read(std::move(listed), metres_in_xy);
}

}  // namespace milkrun::planner
