#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

/// A route to be priced. What it leaves out is chosen at its best.
struct Draft {
    struct Stop {
        int retailer = 0;
        double rate = 0;
    };
    std::string id;
    std::optional<int> vehicle;
    std::optional<double> interval;
    std::vector<Stop> stops;
    std::optional<int> depot;
};

using Drafts = std::vector<Draft>;

/// Prices routes from the scenario alone, and lists every rule that they break. Every plan that
/// leaves the library comes from here.
[[nodiscard]] Plan price(const Scenario& scenario, const Drafts& drafts);

}  // namespace milkrun::inventory
