#include "milkrun/planner/input/network/matrix_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/support/quantile.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using inventory::figure;

// Real distances fill their range, while a placeholder stands above a wide gap.
constexpr double same_placeholder_share = 0.99;
constexpr double placeholder_gap = 30;
constexpr double all_nines_gap = 3;
constexpr double fewest_nines = 4;

// A detour is a road's length over the straight line. The typical one of a network is within these.
constexpr double least_detour = 0.9;
constexpr double most_detour = 5;
/// In a network of some size, there are always roads that are straighter than this.
constexpr double most_detour_of_straight_roads = 1.7;
constexpr std::size_t fewest_for_straight_roads = 8;
constexpr double straight_roads_share = 0.1;
/// Beyond this, the distances are rather metres than another mistake.
constexpr double detour_of_metres = 200;
/// A road with less than this share of the typical detour is shorter than is possible.
constexpr double least_share_of_typical_detour = 0.55;
/// A site's label is in doubt if so many of its roads are.
constexpr double doubtful_roads_share = 0.15;
constexpr std::size_t fewest_doubtful_roads = 2;
/// Between close sites, the way to the nearest road outweighs the line. Close is this share of the typical
/// line.
constexpr double close_share = 0.2;
constexpr std::size_t roads_per_site = 40;

struct Road {
    std::size_t from = 0;
    double line = 0;
    double detour = 0;
};

std::vector<Road> sampled_roads(const std::vector<double>& cells, const MatrixSites& sites) {
    const routing::Distances lines =
        sites.on_globe ? routing::Distances::great_circle(sites.positions, earth_radius_metres)
                       : routing::Distances::euclidean(sites.positions);
    const std::size_t size = sites.ids.size();
    std::vector<Road> roads;
    for (std::size_t from = 0; from < size; ++from) {
        for (std::size_t step = 1; step < size; step += 1 + size / roads_per_site) {
            const std::size_t to = (from + step) % size;
            const double line = lines(int(from), int(to));
            const double road = cells[from * size + to];
            if (line > 0 && std::isfinite(road)) roads.push_back({from, line, road / line});
        }
    }
    if (roads.empty()) return roads;
    const double close =
        close_share * sampled_quantile(roads, 0.5, [](const Road& road) { return road.line; });
    std::erase_if(roads, [&](const Road& road) { return road.line < close; });
    return roads;
}

/// Empty if the unit is believable.
std::string doubt_about_unit(double typical, double straight, std::size_t sites) {
    if (typical > detour_of_metres) return "If they are metres, set distance.unit to m.";
    const bool none_straight = sites >= fewest_for_straight_roads && straight > most_detour_of_straight_roads;
    if (typical < least_detour || typical > most_detour || none_straight)
        return "Check the positions, and the matrix's unit: distance.unit takes km, mi or m.";
    return {};
}

}  // namespace

void warn_of_placeholders(const std::vector<double>& cells, const Words& ids, const std::string& file,
                          Measure measure, Diagnostics& diagnostics) {
    double largest = 0;
    for (const double cell : cells) largest = std::max(largest, std::isfinite(cell) ? cell : 0);
    double next = 0;
    for (const double cell : cells) next = std::max(next, cell < largest * same_placeholder_share ? cell : 0);
    const double digits = std::log10(largest + 1);
    const bool all_nines = digits >= fewest_nines && largest + 1 == std::pow(10, std::round(digits));
    if (next == 0 || largest < next * (all_nines ? all_nines_gap : placeholder_gap)) return;
    const std::size_t first = std::find(cells.begin(), cells.end(), largest) - cells.begin();
    diagnostics.warn(file, fmt::format("the {} {} from {} to {} is huge beside the rest, and looks like a "
                                       "placeholder. It is used as given; leave a cell empty for no road.",
                                       noun_of(measure), figure(largest), quote(ids[first / ids.size()]),
                                       quote(ids[first % ids.size()])));
}

void warn_of_long_times(const std::vector<double>& hours, const MatrixSites& sites, const std::string& file,
                        Diagnostics& diagnostics) {
    constexpr double longest_way_out = inventory::hours_in_a_day / 2;
    std::vector<double> from_depot;
    for (std::size_t node = sites.depots; node < sites.ids.size(); ++node) {
        if (std::isfinite(hours[node])) from_depot.push_back(hours[node]);
    }
    if (from_depot.empty()) return;
    const double median = sampled_quantile(from_depot, 0.5, [](double time) { return time; });
    if (median <= longest_way_out) return;
    diagnostics.warn(file, fmt::format("half of the retailers are {} hours or more from the depot. If the "
                                       "times are in minutes or seconds, give them in hours.",
                                       figure(median)));
}

void hold_against_positions(const std::vector<double>& cells, const MatrixSites& sites, double metres_in_unit,
                            const std::string& file, Diagnostics& diagnostics) {
    if (sites.positions.empty()) return;
    const std::vector<Road> roads = sampled_roads(cells, sites);
    if (roads.empty()) return;
    const auto detour_of = [](const Road& road) { return road.detour; };
    const double typical = sampled_quantile(roads, 0.5, detour_of);
    if (sites.on_globe) {
        const double straight = sampled_quantile(roads, straight_roads_share, detour_of);
        const std::string doubt =
            doubt_about_unit(typical * metres_in_unit, straight * metres_in_unit, sites.ids.size());
        if (!doubt.empty())
            diagnostics.warn(
                file, fmt::format(
                          "its distances are about {:.4g} times the straight lines between the positions. {}",
                          typical * metres_in_unit, doubt));
    }
    std::vector<std::size_t> sampled(sites.ids.size());
    std::vector<std::size_t> too_short(sites.ids.size());
    for (const Road& road : roads) {
        ++sampled[road.from];
        if (road.detour < least_share_of_typical_detour * typical) ++too_short[road.from];
    }
    std::vector<std::string> doubtful;
    for (std::size_t site = 0; site < sites.ids.size(); ++site) {
        if (too_short[site] >= fewest_doubtful_roads &&
            double(too_short[site]) >= doubtful_roads_share * double(sampled[site]))
            doubtful.push_back(quote(sites.ids[site]));
    }
    if (doubtful.empty()) return;
    diagnostics.warn(
        file,
        fmt::format(
            "the distances of {} do not match their positions: some roads are shorter than a straight line. "
            "Check the positions, and the order of the matrix.",
            inventory::some_of(doubtful)));
}

}  // namespace milkrun::planner
