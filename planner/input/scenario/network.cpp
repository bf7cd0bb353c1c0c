#include "milkrun/planner/input/scenario/network.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/retailers/retailer_table.hpp"
#include "milkrun/planner/input/scenario/retailer_keys.hpp"

namespace milkrun::planner {
namespace {

void refuse_repeated_ids(const Sites& sites, Diagnostics& diagnostics) {
    const std::vector<inventory::Retailer>& retailers = sites.retailers;
    for (const auto& [repeat, first] : inventory::repeated_ids(retailers)) {
        if (retailers[repeat].id.empty()) continue;
        diagnostics.error(place_in(sites.file, retailers[repeat].line),
                          fmt::format("the id {} is repeated; it is also on line {}. Give each retailer one "
                                      "row and an id of its own, or read dated lines as retailers.history.",
                                      quote(retailers[repeat].id), retailers[first].line));
    }
}

class NetworkReader {
public:
    NetworkReader(const Section& top, const inventory::Scenario& settings,
                  const std::filesystem::path& folder, std::optional<Vrplib> parsed)
        : top_(top),
          settings_(settings),
          diagnostics_(top.diagnostics()),
          files_(folder, diagnostics_),
          parsed_(std::move(parsed)),
          depot_section_(top.child("depot")),
          distance_(top.child("distance")),
          depot_(read_position(depot_section_)),
          depot_id_(depot_section_.text("id")),
          has_matrix_(distance_.find("matrix") != nullptr) {}

    Network read() {
        read_sites();
        Sites& sites = network_.sites;
        network_.depot_id = depot_id_.value_or(network_.depot_id);
        refuse_repeated_ids(sites, diagnostics_);
        check_depot();
        if (sites.retailers.empty() && !diagnostics_.failed())
            top_.error("retailers", "has no retailer. List at least one.");
        diagnostics_.stop_if_failed();

        network_.depot = depot_.at;
        warn_of_odd_positions(sites, depot_.at, diagnostics_);
        network_.ways =
            read_ways(top_, distance_, all_sites(), std::move(listed_), sites.metres_in_unit, files_);
        diagnostics_.stop_if_failed();
        network_.files = files_.paths();
        return std::move(network_);
    }

private:
    void read_sites() {
        top_.require("retailers", "stores.csv");
        const Value* retailers = top_.find("retailers");
        if (retailers == nullptr) return;
        const Value* file = retailers->is_map() ? retailers->find("file") : retailers;
        if (retailers->is_list()) {
            network_.sites = read_listed_retailers(*retailers, depot_.kind, !has_matrix_, diagnostics_);
        } else if (file != nullptr && extension_of(tidy(file->text)) == ".vrp") {
            if (retailers->items.size() > 1)
                top_.error("retailers", "names a .vrp file, which takes no key but file. Remove the others.");
            take_vrplib(open_vrplib(*file));
        } else {
            read_tables();
        }
    }

    void read_tables() {
        RetailerSource source = read_retailer_source(top_, settings_, files_);
        const bool is_placed = depot_.kind != Coordinates::none;
        source.wanted = depot_.kind;
        if (is_placed) source.depot = depot_.at;
        source.needs_positions = !has_matrix_;
        source.depot_ids = {depot_id_.value_or(network_.depot_id)};
        source.depot_rows_may_say_zero = has_matrix_
                                             ? names_labelled_matrix(distance_, "matrix")
                                             : !is_placed || names_labelled_matrix(distance_, "times");
        network_.sites = read_retailers(source, diagnostics_);
        const Sites& sites = network_.sites;
        if (!is_placed && !sites.depot_positions.empty())
            depot_ = {sites.coordinates, sites.depot_positions.begin()->second};
    }

    Vrplib open_vrplib(const Value& name) {
        const std::string path = files_.path_of(name);
        if (!parsed_ || std::filesystem::path(parsed_->sites.file) != path)
            return read_vrplib(files_.open(name), diagnostics_);
        files_.add(path);
        parsed_->sites.file = path;
        return std::move(*parsed_);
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

    void check_depot() {
        Sites& sites = network_.sites;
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
            sites.forget_positions();
        } else if (sites.coordinates != Coordinates::none && sites.coordinates != depot_.kind) {
            top_.error("depot", fmt::format("has {}, but {} has {}. Use one kind of coordinates throughout; "
                                            "retailers.columns can rename them.",
                                            keys_of(depot_.kind), sites.file, keys_of(sites.coordinates)));
        }
    }

    [[nodiscard]] MatrixSites all_sites() const {
        const Sites& sites = network_.sites;
        MatrixSites all{.ids = {network_.depot_id},
                        .on_globe = sites.coordinates == Coordinates::geographic,
                        .numbered = sites.numbered};
        for (const inventory::Retailer& retailer : sites.retailers) all.ids.push_back(retailer.id);
        if (sites.positions.empty()) return all;
        all.positions.push_back(depot_.at);
        all.positions.insert(all.positions.end(), sites.positions.begin(), sites.positions.end());
        return all;
    }

    const Section& top_;
    const inventory::Scenario& settings_;
    Diagnostics& diagnostics_;
    InputFiles files_;
    std::optional<Vrplib> parsed_;
    Section depot_section_;
    Section distance_;
    Placed depot_;
    std::optional<std::string> depot_id_;
    bool has_matrix_;
    std::vector<double> listed_;  ///< A .vrp file's own matrix.
    Network network_;
};

}  // namespace

Network read_network(const Section& top, const inventory::Scenario& settings,
                     const std::filesystem::path& folder, std::optional<Vrplib> parsed) {
    return NetworkReader(top, settings, folder, std::move(parsed)).read();
}

}  // namespace milkrun::planner
