#include "milkrun/planner/input/scenario/network.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/matrix.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/network/retailer_table.hpp"
#include "milkrun/planner/input/scenario/time_values.hpp"
#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using routing::Distances;
using routing::Position;

constexpr double earth_radius_metres = 6'371'008.8;
constexpr double kilometre = 1000;
constexpr double mile = 1609.344;

enum class Metric { euclidean, rounded, great_circle };

std::optional<Metric> read_metric(const Section& distance) {
    return distance.choice<Metric>("metric", {{"euclidean", Metric::euclidean},
                                              {"rounded", Metric::rounded},
                                              {"great_circle", Metric::great_circle}});
}

const char* keys_of(Coordinates kind) {
    return kind == Coordinates::geographic ? "lat and lon" : "x and y";
}

struct Placed {
    Coordinates kind = Coordinates::none;
    Position at;
};

Placed read_position(const Section& section) {
    const bool planar = section.find("x") != nullptr || section.find("y") != nullptr;
    const bool geographic = section.find("lat") != nullptr || section.find("lon") != nullptr;
    if (planar && geographic) {
        section.diagnostics().error(section.place(), "x and y are mixed with lat and lon. Give one pair.");
        return {Coordinates::planar, {}};
    }
    if (!planar && !geographic) return {};
    for (const char* key : {planar ? "x" : "lat", planar ? "y" : "lon"}) section.require(key, "12.5");
    if (planar)
        return {Coordinates::planar,
                {section.number("x", Range::coordinate).value_or(0),
                 section.number("y", Range::coordinate).value_or(0)}};
    return {Coordinates::geographic,
            {section.number("lon", Range::longitude).value_or(0),
             section.number("lat", Range::latitude).value_or(0)}};
}

TableOptions table_options(const Section& section, const char* name) {
    const auto decimal = section.choice<char>("decimal", {{"point", '.'}, {"comma", ','}});
    return {name, section.text("sheet").value_or(""), section.text("encoding").value_or(""),
            decimal.value_or('\0')};
}

void refuse_repeated_ids(const Sites& sites, Diagnostics& diagnostics) {
    const std::vector<inventory::Retailer>& retailers = sites.retailers;
    for (const auto& [repeat, first] : inventory::repeated_ids(retailers)) {
        if (retailers[repeat].id.empty()) continue;
        diagnostics.error(place_in(sites.file, retailers[repeat].line),
                          fmt::format("the id {} is repeated; it is also on line {}. Give each retailer one "
                                      "row and an id of its own.",
                                      quote(retailers[repeat].id), retailers[first].line));
    }
}

void read_week_rules(const Section& section, const Value& item, inventory::Retailer& retailer) {
    retailer.days = section.days("days").value_or(inventory::every_day);
    retailer.hours = read_opening_hours(item, "", "retailer " + quote(retailer.id), section.diagnostics());
    retailer.stop_time = section.duration("stop_time", Range::not_negative);
    retailer.visits = section.number("visits", Range::visits);
    retailer.safety_stock = section.number("safety_stock", Range::not_negative);
    retailer.stock = section.number("stock", Range::any);
}

class NetworkReader {
public:
    NetworkReader(const Section& top, std::filesystem::path folder, std::optional<Vrplib> parsed)
        : top_(top),
          diagnostics_(top.diagnostics()),
          folder_(std::move(folder)),
          parsed_(std::move(parsed)),
          depot_section_(top.child("depot")),
          distance_(top.child("distance")),
          depot_(read_position(depot_section_)),
          has_matrix_(distance_.find("matrix") != nullptr),
          has_times_(distance_.find("times") != nullptr) {}

    Network read() {
        read_retailers();
        Sites& sites = network_.sites;
        network_.depot_id = depot_section_.text("id").value_or(network_.depot_id);
        refuse_repeated_ids(sites, diagnostics_);
        check_depot();
        if (sites.retailers.empty() && !diagnostics_.failed())
            top_.error("retailers", "has no retailer. List at least one.");
        diagnostics_.stop_if_failed();

        network_.depot = depot_.at;
        warn_of_odd_positions(sites, depot_.at, diagnostics_);
        if (has_matrix_) {
            network_.distances = from_matrix();
        } else {
            network_.distances = from_coordinates();
        }
        network_.times = read_times();
        diagnostics_.stop_if_failed();
        return std::move(network_);
    }

private:
    void read_retailers() {
        top_.require("retailers", "stores.csv");
        const Value* retailers = top_.find("retailers");
        if (retailers == nullptr) return;
        if (retailers->is_list()) {
            read_inline(*retailers);
        } else {
            read_from_file(*retailers);
        }
    }

    [[nodiscard]] std::string path_of(const Value& name) const {
        std::string path = (folder_ / tidy(name.text)).string();
        std::error_code unknown;
        if (!std::filesystem::exists(path, unknown))
            std::replace(path.begin(), path.end(), '\\', '/');  // As typed on Windows.
        return path;
    }

    File open(const Value& name) {
        const std::string path = path_of(name);
        network_.files.push_back(path);
        try {
            return read_file(path, limits::file_bytes);
        } catch (const InputError& failure) {
            diagnostics_.error(name.place(),
                               failure.what() + std::string(" Paths start from the scenario's folder."));
            diagnostics_.stop_if_failed();
            throw;
        }
    }

    void read_inline(const Value& list) {
        Sites& sites = network_.sites;
        sites.file = *list.source;
        for (const Value& item : list.items) {
            const Section section(&item, "retailers[]", list, diagnostics_);
            section.require("demand", "4");
            const std::string id = section.text("id").value_or(std::to_string(sites.retailers.size() + 1));
            if (id.empty()) section.error("id", "is empty. Give every retailer an id of its own.");
            sites.retailers.push_back({id, section.text("name").value_or(""),
                                       section.number("demand", Range::not_negative).value_or(0),
                                       section.number("holding", Range::not_negative),
                                       section.number("storage", Range::not_negative),
                                       section.number("max_interval", Range::positive), item.line});
            read_week_rules(section, item, sites.retailers.back());
            const Placed placed = read_position(section);
            if (sites.coordinates == Coordinates::none)
                sites.coordinates = depot_.kind != Coordinates::none ? depot_.kind : placed.kind;
            if (placed.kind != Coordinates::none) sites.positions.push_back(placed.at);
            if (placed.kind == Coordinates::none && !has_matrix_ && item.is_map()) {
                diagnostics_.error(item.place(),
                                   fmt::format("retailer {} has no position. Give {}, or a distance.matrix.",
                                               quote(id), keys_of(sites.coordinates)));
            } else if (placed.kind != Coordinates::none && placed.kind != sites.coordinates) {
                diagnostics_.error(item.place(),
                                   fmt::format("retailer {} has {}, but other sites have {}. Use one kind of "
                                               "coordinates throughout.",
                                               quote(id), keys_of(placed.kind), keys_of(sites.coordinates)));
            }
        }
        if (sites.positions.size() < sites.retailers.size()) forget_positions();
    }

    void read_from_file(const Value& retailers) {
        const Section section(retailers.is_map() ? &retailers : nullptr, "retailers", retailers,
                              diagnostics_);
        if (retailers.is_map()) section.require("file", "stores.csv");
        if (retailers.is_map() && !section.text("file")) diagnostics_.stop_if_failed();
        const Value& name = retailers.is_map() ? *section.find("file") : retailers;
        const std::string path = path_of(name);
        if (parsed_ && std::filesystem::path(parsed_->sites.file) == path && retailers.items.size() <= 1) {
            network_.files.push_back(path);
            parsed_->sites.file = path;
            take_vrplib(std::move(*parsed_));
            return;
        }
        File file = open(name);
        if (extension_of(path) == ".vrp") {
            if (retailers.items.size() > 1)
                top_.error("retailers", "names a .vrp file, which takes no key but file. Remove the others.");
            take_vrplib(read_vrplib(std::move(file), diagnostics_));
            return;
        }
        RetailerTableOptions options{table_options(section, "retailers"),
                                     {},
                                     section.flag("skip_incomplete").value_or(false),
                                     depot_.kind,
                                     !has_matrix_};
        const Section columns = section.child("columns");
        for (const std::string_view field : scenario_keys().at("retailers.columns")) {
            if (const auto heading = columns.text(field)) options.columns.emplace(field, *heading);
            if (is_week_rule(field) && columns.is_null(field)) options.columns.emplace(field, "");
        }
        network_.sites = read_retailer_table(std::move(file), options, diagnostics_);
        const std::optional<double> usual_stock = section.child("defaults").number("stock", Range::any);
        for (inventory::Retailer& retailer : network_.sites.retailers) {
            if (!retailer.stock) retailer.stock = usual_stock;
        }
    }

    void take_vrplib(Vrplib instance) {
        network_.sites = std::move(instance.sites);
        if (depot_.kind == Coordinates::none) network_.depot_id = instance.depot_id;
        if (depot_.kind == Coordinates::none && instance.depot)
            depot_ = {Coordinates::planar, *instance.depot};
        if (has_matrix_ || instance.matrix.empty()) return;
        if (depot_section_.find("x") != nullptr)
            top_.error("depot",
                       "cannot move a depot whose distances the .vrp file lists. Remove its position.");
        listed_ = std::move(instance.matrix);
        has_matrix_ = true;
    }

    void forget_positions() {
        network_.sites.positions.clear();
        network_.sites.coordinates = Coordinates::none;
    }

    void check_depot() {
        const Sites& sites = network_.sites;
        if (depot_.kind == Coordinates::none && !has_matrix_) {
            const char* example =
                sites.coordinates == Coordinates::geographic ? "{lat: 52.1, lon: 5.1}" : "{x: 0, y: 0}";
            top_.error("depot",
                       fmt::format("{}. Give it as depot: {}.",
                                   depot_section_.present() ? "has no position" : "is missing", example));
        } else if (depot_.kind == Coordinates::none) {
            if (!sites.positions.empty())
                diagnostics_.warn(depot_section_.place(),
                                  "the depot has no position, so there is no map. Give it one to get one.");
            forget_positions();
        } else if (sites.coordinates != Coordinates::none && sites.coordinates != depot_.kind) {
            top_.error("depot", fmt::format("has {}, but {} has {}. Use one kind of coordinates throughout; "
                                            "retailers.columns can rename them.",
                                            keys_of(depot_.kind), sites.file, keys_of(sites.coordinates)));
        }
    }

    double metres_in_unit() {
        const Section units = top_.child("units");
        const auto metres = units.choice<double>("distance", {{"km", kilometre},
                                                              {"mi", mile},
                                                              {"m", 1},
                                                              {"kilometre", kilometre},
                                                              {"kilometer", kilometre},
                                                              {"mile", mile},
                                                              {"miles", mile},
                                                              {"metre", 1},
                                                              {"meter", 1},
                                                              {"kilometres", kilometre},
                                                              {"kilometers", kilometre}});
        network_.in_known_unit = true;
        return metres.value_or(kilometre);
    }

    Distances from_coordinates() {
        for (const char* key : {"sheet", "encoding", "decimal"}) {
            if (distance_.find(key) != nullptr && !has_times_)
                distance_.error(key,
                                "is about a matrix, but there is none. Remove it, or add distance.matrix.");
        }
        const bool globe = depot_.kind == Coordinates::geographic;
        const Metric metric =
            read_metric(distance_).value_or(globe ? Metric::great_circle : Metric::euclidean);
        if (globe != (metric == Metric::great_circle))
            distance_.error("metric",
                            fmt::format("does not suit {}. Remove it, or use {}.", keys_of(depot_.kind),
                                        globe ? "great_circle" : "euclidean or rounded"));

        std::vector<Position> nodes{depot_.at};
        nodes.insert(nodes.end(), network_.sites.positions.begin(), network_.sites.positions.end());
        if (globe) {
            network_.method = "great circles";
            return Distances::great_circle(nodes, earth_radius_metres / metres_in_unit());
        }
        if (metric == Metric::rounded) {
            network_.method = "straight lines, rounded";
            return Distances::rounded(nodes);
        }
        network_.method = "straight lines";
        return Distances::euclidean(nodes);
    }

    Distances from_matrix() {
        read_metric(distance_);  // Only to report a bad one: the matrix replaces it.
        network_.method = "a matrix";
        if (!listed_.empty()) return Distances::matrix(std::move(listed_));
        const Words ids = matrix_ids("matrix", "Use coordinates, with distance.scale for detours.");
        std::vector<double> cells =
            read_cells("matrix", table_options(distance_, "distance"), ids, Measure::distance);
        const double scale = names_osrm_reply("matrix") ? 1 / metres_in_unit() : 1;
        return Distances::matrix(std::move(cells)).scaled(scale);
    }

    std::optional<Distances> read_times() {
        if (!has_times_) {
            if (distance_.find("times_sheet") != nullptr)
                distance_.error("times_sheet", "is about times, but there are none. Add distance.times.");
            return std::nullopt;
        }
        const Words ids = matrix_ids("times", "Use fleet.speed.");
        std::vector<double> cells = read_cells("times", times_options(), ids, Measure::time);
        if (names_osrm_reply("times")) {
            for (double& cell : cells) cell /= seconds_in_an_hour;
        } else {
            warn_of_long_times(cells, ids.size(), network_.files.back(), diagnostics_);
        }
        return Distances::matrix(std::move(cells));
    }

    /// Those of the matrix, but for a sheet that cannot be meant for the times.
    TableOptions times_options() {
        TableOptions options = table_options(distance_, "distance");
        const std::string times_sheet = distance_.text("times_sheet").value_or(options.sheet);
        const Value* matrix = distance_.find("matrix");
        const std::string path = path_of(*distance_.find("times"));
        const bool same_table = matrix != nullptr && path_of(*matrix) == path && !names_osrm_reply("times") &&
                                folded(times_sheet) == folded(options.sheet);
        if (same_table)
            distance_.error("times",
                            "is the same table as distance.matrix. Name another file, or another sheet with "
                            "distance.times_sheet.");
        const bool is_text_beside_matrix = matrix != nullptr && extension_of(path) != ".xlsx";
        options.sheet = distance_.text("times_sheet").value_or(is_text_beside_matrix ? "" : options.sheet);
        return options;
    }

    [[nodiscard]] bool names_osrm_reply(const char* key) const {
        return extension_of(tidy(distance_.find(key)->text)) == ".json";
    }

    /// The labels of the matrix under `key`. `alternative` is the way out if there are too many.
    Words matrix_ids(const char* key, const char* alternative) {
        Words ids{network_.depot_id};
        for (const auto& retailer : network_.sites.retailers) ids.push_back(retailer.id);
        if (ids.size() > limits::matrix_sites)
            distance_.error(key, fmt::format("would be past the limit of {} sites. {}", limits::matrix_sites,
                                             alternative));
        if (!names_osrm_reply(key) && std::count(ids.begin(), ids.end(), network_.depot_id) > 1) {
            top_.error(
                "depot",
                fmt::format("has the id {}, and so has a retailer. Set depot.id to its label in the matrix.",
                            quote(network_.depot_id)));
        }
        return ids;
    }

    std::vector<double> read_cells(const char* key, const TableOptions& options, const Words& ids,
                                   Measure measure) {
        static_cast<void>(distance_.text(key));  // Only to report a value that is no path.
        diagnostics_.stop_if_failed();
        File file = open(*distance_.find(key));
        std::vector<double> cells =
            names_osrm_reply(key) ? read_osrm_table(std::move(file), ids, diagnostics_, measure)
                                  : read_matrix_table(std::move(file), options, ids, diagnostics_, measure);
        warn_of_placeholders(cells, ids, network_.files.back(), diagnostics_, measure);
        return cells;
    }

    const Section& top_;
    Diagnostics& diagnostics_;
    std::filesystem::path folder_;
    std::optional<Vrplib> parsed_;
    Section depot_section_;
    Section distance_;
    Placed depot_;
    bool has_matrix_;
    bool has_times_;
    std::vector<double> listed_;  ///< A .vrp file's own matrix.
    Network network_;
};

}  // namespace

Network read_network(const Section& top, const std::filesystem::path& folder, std::optional<Vrplib> parsed) {
    return NetworkReader(top, folder, std::move(parsed)).read();
}

}  // namespace milkrun::planner
