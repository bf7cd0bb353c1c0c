#include "milkrun/planner/input/network/plausibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::planner {
namespace {

using inventory::figure;
using routing::Position;

/// A quantile of measure(item), from an even sample of the items.
template <typename Item, typename Measure>
double quantile(const std::vector<Item>& items, double share, Measure measure) {
    std::vector<double> values;
    for (std::size_t at = 0; at < items.size(); at += 1 + items.size() / 2'003)
        values.push_back(measure(items[at]));
    const auto rank = values.begin() + static_cast<std::ptrdiff_t>(share * double(values.size() - 1));
    std::nth_element(values.begin(), rank, values.end());
    return *rank;
}

bool looks_like_degrees(const std::vector<Position>& positions, Position centre, double spread) {
    const auto fine = [](double value) { return std::abs(value * 100 - std::round(value * 100)) > 1e-6; };
    return spread < 6 && std::hypot(centre.x, centre.y) > 5 * spread + 5 &&
           quantile(positions, 1, [](Position at) { return std::max(std::abs(at.x), std::abs(at.y)); }) <=
               180 &&
           quantile(positions, 1, [&](Position at) {
               return fine(at.x) || fine(at.y) || (at.x != std::round(at.x) && spread < 2);
           }) > 0;
}

}  // namespace

void warn_of_odd_positions(const Sites& sites, Position depot, Diagnostics& diagnostics) {
    const std::vector<Position>& positions = sites.positions;
    if (positions.empty()) return;
    const bool globe = sites.coordinates == Coordinates::geographic;
    const Position centre{quantile(positions, 0.5, [](Position at) { return at.x; }),
                          quantile(positions, 0.5, [](Position at) { return at.y; })};
    const double squeeze = globe ? std::cos(centre.y * std::numbers::pi / 180) : 1;
    const auto apart = [&](Position a, Position b) {
        const double across = globe ? std::remainder(a.x - b.x, 360) * squeeze : a.x - b.x;
        return std::sqrt(across * across + (a.y - b.y) * (a.y - b.y));
    };
    const auto swapped = [](Position at) { return Position{at.y, at.x}; };
    const double spread = quantile(positions, 0.75, [&](Position at) { return apart(at, centre); });
    const double reach = apart(centre, depot);

    if (globe && reach > 3 * spread + 1 && apart(swapped(centre), depot) < reach / 3) {
        diagnostics.warn(sites.file,
                         "the retailers lie far from the depot, but near it if latitude and longitude are "
                         "swapped. Check both them and the depot.");
    } else if (globe && depot.x == 0 && depot.y == 0 && reach > 5 * spread + 1) {
        diagnostics.warn(sites.file, "the depot lies at 0,0, far from these retailers. Give its position.");
    } else if (positions.size() >= 5 && spread > 0 && reach > (globe ? 50 * spread + 5 : 200 * spread)) {
        diagnostics.warn(sites.file, "the depot lies far from all these retailers. Check its position.");
    }
    if (!globe && looks_like_degrees(positions, centre, std::max(spread, reach))) {
        diagnostics.warn(
            sites.file,
            "x and y look like degrees. If they are, give them as lon and lat, so that distances are true.");
    }
    constexpr int most_named = 10;
    const double far = std::max({20 * spread, 5 * reach, globe ? 1.0 : 0.0});
    int odd = 0;
    for (std::size_t index = 0; index < positions.size(); ++index) {
        const Position at = positions[index];
        const bool remote = positions.size() >= 3 && far > 0 && apart(at, centre) > far;
        const bool at_zero = at.x == 0 && at.y == 0 && (remote || (globe && apart(at, depot) > 3));
        if ((!remote && !at_zero) || ++odd > most_named) continue;
        const char* finding = "lies far from all the others. Check its position.";
        if (globe && apart(swapped(at), centre) < far / 4)
            finding =
                "lies far from the others, but among them if its latitude and longitude are swapped. Check "
                "it.";
        if (at_zero) finding = "lies at 0,0, which often stands for an unknown position. Check it.";
        diagnostics.warn(place_in(sites.file, sites.retailers[index].line),
                         fmt::format("retailer {} {}", quote(sites.retailers[index].id), finding));
    }
    if (odd > most_named)
        diagnostics.warn(sites.file,
                         fmt::format("{} more retailers lie far from the others.", odd - most_named));
}

void warn_of_placeholders(const std::vector<double>& cells, const std::vector<std::string_view>& ids,
                          const std::string& file, Diagnostics& diagnostics) {
    // Real distances fill their range, while a placeholder stands above a wide gap.
    double largest = 0;
    for (const double cell : cells) largest = std::max(largest, std::isfinite(cell) ? cell : 0);
    double next = 0;
    for (const double cell : cells) next = std::max(next, cell < largest * 0.99 ? cell : 0);
    const double digits = std::log10(largest + 1);
    const bool all_nines = digits >= 4 && std::abs(digits - std::round(digits)) < 1e-9;
    if (next == 0 || largest < next * (all_nines ? 3 : 30)) return;
    const std::size_t first = std::find(cells.begin(), cells.end(), largest) - cells.begin();
    diagnostics.warn(
        file, fmt::format("the distance {} from {} to {} is huge beside the rest, and looks like a "
                          "placeholder. It is used as given; leave a cell empty for no road.",
                          figure(largest), quote(ids[first / ids.size()]), quote(ids[first % ids.size()])));
}

void warn_of_odd_intervals(const inventory::Scenario& scenario, const inventory::Plan& plan,
                           Diagnostics& diagnostics) {
    if (plan.routes.empty()) return;
    const double interval =
        quantile(plan.routes, 0.5, [](const inventory::PlannedRoute& route) { return route.interval; });
    const double driving = plan.cost.total() - plan.cost.holding;
    std::string finding;
    if (interval > 365 || interval < 0.02) {
        finding = fmt::format("a typical route has an interval of {} (in {}s)", figure(interval),
                              scenario.units.time);
    } else if (driving > 0 && plan.cost.holding > 100 * driving) {
        finding = fmt::format("stock is so dear that the cheapest interval would be about {} (in {}s)",
                              figure(interval * std::sqrt(driving / plan.cost.holding)), scenario.units.time);
    }
    if (finding.empty()) return;
    diagnostics.warn(
        scenario.name,
        finding + ". Check that demand, costs.holding and policy.max_frequency share one time unit.");
}

}  // namespace milkrun::planner
