#pragma once

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/compare/comparison.hpp"

namespace milkrun::planner {

/// A street map for the page to load. Without a URL, the page asks nothing of any network.
struct MapTiles {
    std::string url;
    std::string credit;
};

/// Self-contained HTML pages.
[[nodiscard]] std::string plan_page(const inventory::Scenario& scenario, const inventory::Plan& plan,
                                    const MapTiles& tiles);
[[nodiscard]] std::string schedule_page(const inventory::Scenario& scenario,
                                        const inventory::Schedule& schedule, const MapTiles& tiles);
[[nodiscard]] std::string comparison_page(const Comparison& comparison);

/// A file of this folder, or of Leaflet, as it was embedded at build time.
[[nodiscard]] std::string_view page_asset(std::string_view name);

}  // namespace milkrun::planner
