#pragma once

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

namespace milkrun::planner {

/// A case's figures less the base's.
struct Change {
    inventory::Cost cost;
    double total = 0;
    std::optional<double> share;  ///< Of the base's total, if that is not zero.
    int routes = 0;
    double trips = 0;
    double distance = 0;
    double mean_stock = 0;
    std::optional<int> trucks;
    int retailers_moved = 0;  ///< To another route than in the base.
};

/// A key that a case sets, and its value as the user wrote it.
struct Setting {
    enum class Kind { null, scalar, list, map };
    Kind kind = Kind::null;
    std::string key;             ///< Empty for an entry of a list.
    std::string text;            ///< The whole value, on one line.
    std::vector<Setting> items;  ///< Of a list or a map.
};

using Settings = std::vector<Setting>;

enum class CaseStatus { planned, impossible, none_found, too_large };

struct Case {
    std::string name;
    Settings set;
    inventory::Scenario scenario;
    std::vector<std::string> notes;       ///< From reading the scenario.
    std::vector<std::size_t> neighbours;  ///< Cases next to it in a sweep.

    std::optional<inventory::Plan> plan;
    CaseStatus status = CaseStatus::none_found;
    std::string reason;  ///< Why there is no plan.
    std::optional<Change> change;
    /// The base's routes under this case, with intervals set anew; none where they break a rule.
    std::optional<double> cost_keeping_routes;
    std::optional<double> replanning_saves;
};

/// Every combination of some keys' values, on the base scenario.
struct Sweep {
    std::vector<Settings> axes;  ///< For each key, a setting for each of its values.
    std::size_t first_case = 0;  ///< The others follow it, the last key changing fastest.
};

/// One cost or limit, moved down and up.
struct Lever {
    std::string key;
    std::size_t down = 0;  ///< Indices of its two cases.
    std::size_t up = 0;
    double effect = 0;  ///< The larger change in total; infinite if either case has no plan.
};

struct Comparison {
    std::vector<Case> cases;  ///< The base first.
    Sweep sweep;
    double sensitivity_percent = 0;
    std::vector<Lever> levers;  ///< By falling effect.

    [[nodiscard]] bool has_any_plan() const {
        return std::any_of(cases.begin(), cases.end(),
                           [](const Case& entry) { return entry.plan.has_value(); });
    }
};

}  // namespace milkrun::planner
