#pragma once

#include <unordered_set>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/table/table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

/// Reads names from a table that milkrun may have written.
class NameReader {
public:
    NameReader(const Table& table, const inventory::Scenario& scenario)
        : is_text_(table.delimiter() != 0), scenario_(scenario) {
        for (const auto& retailer : scenario.retailers) known_ids_.insert(retailer.id);
    }

    /// Undoes the apostrophe that keeps a spreadsheet from taking text for a formula.
    [[nodiscard]] std::string unguarded(std::string_view cell) const {
        return std::string(is_text_ ? without_formula_guard(cell) : cell);
    }

    /// The cell as it stands counts only where it is a known id, and its unguarded form is not.
    [[nodiscard]] std::string retailer_id(std::string_view cell) const {
        const std::string bare = unguarded(cell);
        return known_ids_.contains(bare) || !known_ids_.contains(cell) ? bare : std::string(cell);
    }

    [[nodiscard]] bool is_retailer(std::string_view cell) const {
        return known_ids_.contains(retailer_id(cell));
    }
    /// The id of the depot that the cell names, in any case.
    [[nodiscard]] std::optional<std::string> depot_id(std::string_view cell) const {
        for (int depot = 0; depot < scenario_.depot_count() && !is_retailer(cell); ++depot) {
            if (folded(cell) == folded(scenario_.depot(depot).id)) return scenario_.depot(depot).id;
        }
        return std::nullopt;
    }
    /// Whether the cell names a depot, by its id or as "Depot".
    [[nodiscard]] bool is_depot(std::string_view cell) const {
        return !cell.empty() && !is_retailer(cell) && (folded(cell) == "depot" || depot_id(cell));
    }
    /// With one depot, a column of that name may be about anything, and is not read.
    [[nodiscard]] bool has_several_depots() const { return scenario_.depot_count() > 1; }

private:
    bool is_text_;
    const inventory::Scenario& scenario_;
    std::unordered_set<std::string_view> known_ids_;
};

}  // namespace milkrun::planner
