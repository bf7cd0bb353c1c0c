#include "milkrun/planner/input/scenario/network.hpp"

#include <fmt/core.h>

#include <numeric>

#include "milkrun/inventory/support/validation.hpp"
#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/retailers/retailer_table.hpp"
#include "milkrun/planner/input/scenario/depot_keys.hpp"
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

/// A depot as the scenario gives it. The retailers' file may add what it lacks.
struct GivenDepot {
    Section section;
    std::string id;
    Placed placed;
};

std::vector<GivenDepot> given_depots(const Section& top) {
    std::vector<GivenDepot> depots;
    for (const Section& section : depot_sections(top))
        depots.push_back(
            {section, section.text("id").value_or(inventory::default_depot_id), read_position(section)});
    return depots;
}

/// From a matrix's order, in which all depots come first, to that of a scenario's nodes.
void put_more_depots_last(int depots, Ways& ways) {
    if (depots == 1) return;
    std::vector<int> order(ways.distances.size());
    std::iota(order.begin(), order.end(), 0);
    std::rotate(order.begin() + 1, order.begin() + depots, order.end());
    ways.distances = ways.distances.subset(order);
    if (ways.times) ways.times = ways.times->subset(order);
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
          depots_(given_depots(top)),
          distance_(top.child("distance")),
          has_matrix_(distance_.find("matrix") != nullptr) {}

    Network read() {
        read_sites();
        Sites& sites = network_.sites;
        refuse_repeated_ids(sites, diagnostics_);
        for (const GivenDepot& depot : depots_) check_depot(depot);
        if (sites.retailers.empty() && !diagnostics_.failed())
            top_.error("retailers", "has no retailer. List at least one.");
        diagnostics_.stop_if_failed();

        for (const GivenDepot& depot : depots_) network_.depots.push_back({depot.id, depot.placed.at});
        warn_of_odd_positions(sites, network_.depots, diagnostics_);
        network_.ways =
            read_ways(top_, distance_, all_sites(), std::move(listed_), sites.metres_in_unit, files_);
        diagnostics_.stop_if_failed();
        put_more_depots_last(static_cast<int>(depots_.size()), network_.ways);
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
            network_.sites =
                read_listed_retailers(*retailers, depots_.front().placed.kind, !has_matrix_, diagnostics_);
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
        const Placed& first = depots_.front().placed;
        const bool is_placed = first.kind != Coordinates::none;
        source.wanted = first.kind;
        if (is_placed) source.depot = first.at;
        source.needs_positions = !has_matrix_;
        source.has_depot_list = is_listed();
        for (const GivenDepot& depot : depots_) source.depot_ids.push_back(depot.id);
        source.depot_rows_may_say_zero = has_matrix_
                                             ? names_labelled_matrix(distance_, "matrix")
                                             : !is_placed || names_labelled_matrix(distance_, "times");
        network_.sites = read_retailers(source, diagnostics_);
        const Sites& sites = network_.sites;
        for (GivenDepot& depot : depots_) {
            if (depot.placed.kind == Coordinates::none && sites.depot_positions.contains(depot.id))
                depot.placed = {sites.coordinates, sites.depot_positions.at(depot.id)};
        }
    }

    [[nodiscard]] bool is_listed() const { return top_.find("depots") != nullptr; }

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
        GivenDepot& first = depots_.front();
        const bool is_placed = first.placed.kind != Coordinates::none;
        if (!is_placed && first.section.find("id") == nullptr) first.id = instance.depot_id;
        if (!is_placed && instance.depot) first.placed = {Coordinates::planar, *instance.depot};
        if (has_matrix_ || instance.matrix.empty()) return;
        if (depots_.size() > 1)
            top_.error(
                "depots",
                "cannot add to the depot whose distances the .vrp file lists. Give a distance.matrix.");
        if (first.section.find("x") != nullptr)
            top_.error("depot",
                       "cannot move a depot whose distances the .vrp file lists. Remove its position.");
        listed_ = std::move(instance.matrix);
        has_matrix_ = true;
    }

    void check_depot(const GivenDepot& depot) {
        Sites& sites = network_.sites;
        const Coordinates kind = depot.placed.kind;
        const std::string name = is_listed() ? "depot " + quote(depot.id) : "depot";
        const std::string place = is_listed() ? depot.section.place() : top_.place("depot");
        if (kind == Coordinates::none && !has_matrix_) {
            const char* example =
                sites.coordinates == Coordinates::geographic ? "lat: 52.1, lon: 5.1" : "x: 0, y: 0";
            diagnostics_.error(place, fmt::format("{} {}. Give it as {}{{{}}}.", name,
                                                  depot.section.present() ? "has no position" : "is missing",
                                                  is_listed() ? "in " : "depot: ", example));
        } else if (kind == Coordinates::none) {
            if (!sites.positions.empty())
                diagnostics_.warn(
                    depot.section.place(),
                    fmt::format("{} has no position, so there is no map. Give it one to get one.",
                                is_listed() ? name : "the depot"));
            sites.forget_positions();
        } else if (sites.coordinates != Coordinates::none && sites.coordinates != kind) {
            diagnostics_.error(place,
                               fmt::format("{} has {}, but {} has {}. Use one kind of coordinates "
                                           "throughout; retailers.columns can rename them.",
                                           name, keys_of(kind), sites.file, keys_of(sites.coordinates)));
        }
    }

    [[nodiscard]] MatrixSites all_sites() const {
        const Sites& sites = network_.sites;
        MatrixSites all{.depots = depots_.size(),
                        .on_globe = sites.coordinates == Coordinates::geographic,
                        .numbered = sites.numbered};
        for (const GivenDepot& depot : depots_) all.ids.push_back(depot.id);
        for (const inventory::Retailer& retailer : sites.retailers) all.ids.push_back(retailer.id);
        if (sites.positions.empty()) return all;
        for (const GivenDepot& depot : depots_) all.positions.push_back(depot.placed.at);
        all.positions.insert(all.positions.end(), sites.positions.begin(), sites.positions.end());
        return all;
    }

    const Section& top_;
    const inventory::Scenario& settings_;
    Diagnostics& diagnostics_;
    InputFiles files_;
    std::optional<Vrplib> parsed_;
    std::vector<GivenDepot> depots_;
    Section distance_;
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
