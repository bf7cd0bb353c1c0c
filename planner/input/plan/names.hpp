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
        : is_text_(table.delimiter() != 0), depot_id_(folded(scenario.depot_id)) {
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
    /// Whether the cell names the depot, by its id or as "Depot".
    [[nodiscard]] bool is_depot(std::string_view cell) const {
        return !cell.empty() && !is_retailer(cell) && is_among(folded(cell), {depot_id_, "depot"});
    }

private:
    bool is_text_;
    std::string depot_id_;
    std::unordered_set<std::string_view> known_ids_;
};

}  // namespace milkrun::planner
