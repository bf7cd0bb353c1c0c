#pragma once

#include <unordered_set>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/table/table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

/// Reads names from a table that milkrun may have written.
class NameReader {
public:
    NameReader(const Table& table, const inventory::Scenario& scenario) : is_text_(table.delimiter() != 0) {
        for (const auto& retailer : scenario.retailers) known_ids_.insert(retailer.id);
    }

    /// Undoes the apostrophe that keeps a spreadsheet from taking text for a formula.
    [[nodiscard]] std::string unguarded(std::string_view cell) const {
        const bool guarded =
            is_text_ && cell.size() > 1 && cell[0] == '\'' && needs_formula_guard(cell.substr(1));
        return std::string(cell.substr(guarded ? 1 : 0));
    }

    /// The cell as it stands counts only where it is a known id, and its unguarded form is not.
    [[nodiscard]] std::string retailer_id(std::string_view cell) const {
        const std::string bare = unguarded(cell);
        return known_ids_.contains(bare) || !known_ids_.contains(cell) ? bare : std::string(cell);
    }

private:
    bool is_text_;
    std::unordered_set<std::string_view> known_ids_;
};

}  // namespace milkrun::planner
