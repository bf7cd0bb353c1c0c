#pragma once

#include "milkrun/inventory/serving/cost_to_serve.hpp"

namespace milkrun::planner {

/// What is compared of a plan or a schedule, per time unit; or the difference between two.
struct Figures {
    inventory::Cost cost;
    std::optional<double> truck_cost;  ///< Of a schedule.
    double total = 0;
    std::optional<double> per_week;  ///< A schedule's total over a week's working days.
    std::optional<double> weekly_sales;
    std::optional<int> routes;  ///< Of a plan.
    double trips = 0;
    double distance = 0;
    double mean_stock = 0;
    std::optional<int> trucks;
};

struct DepotChange {
    int retailer = 0;  ///< In the case's scenario.
    std::string from;
    std::string to;
};

/// A case's figures less the base's.
struct Change : Figures {
    std::optional<double> share;              ///< Of the base's total, if that is not zero.
    std::optional<double> week_share;         ///< The same for `per_week`.
    int retailers_moved = 0;                  ///< To another route, or to other days, than in the base.
    std::vector<int> days_changed;            ///< For a schedule, those retailers.
    std::vector<DepotChange> depots_changed;  ///< A retailer's depot is the one that brings it most.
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
    std::optional<inventory::Schedule> schedule;  ///< In place of a plan, in a comparison of schedules.
    CaseStatus status = CaseStatus::none_found;
    std::string reason;  ///< Why there is no plan or schedule.
    std::optional<Figures> figures;
    std::optional<inventory::CostToServe> shares;  ///< Only if the comparison weighs depots.
    std::optional<Change> change;
    /// The base's routes or trips under this case, with intervals or times set anew; none where they break
    /// a rule.
    std::optional<double> cost_keeping_routes;
    std::optional<double> replanning_saves;

    /// In a week of its schedule.
    [[nodiscard]] int working_days() const {
        const auto workdays = scenario.calendar.value_or(inventory::CalendarRules{}).workdays;
        return static_cast<int>(std::count(workdays.begin(), workdays.end(), true));
    }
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
    bool of_schedules = false;

    /// Whether costs per working day would mislead.
    [[nodiscard]] bool weeks_differ() const {
        const auto differs = [&](const Case& entry) {
            return entry.working_days() != cases.front().working_days();
        };
        return of_schedules && std::any_of(cases.begin(), cases.end(), differs);
    }
    [[nodiscard]] bool weighs_depots() const {
        return std::any_of(cases.begin(), cases.end(), [&](const Case& entry) {
            return !entry.scenario.more_depots.empty() ||
                   entry.scenario.depot_id != cases.front().scenario.depot_id;
        });
    }
    [[nodiscard]] bool has_depot_costs() const {
        return std::any_of(cases.begin(), cases.end(),
                           [](const Case& entry) { return entry.figures && entry.figures->cost.depots > 0; });
    }
    [[nodiscard]] bool has_any_result() const {
        return std::any_of(cases.begin(), cases.end(),
                           [](const Case& entry) { return entry.status == CaseStatus::planned; });
    }
};

}  // namespace milkrun::planner
