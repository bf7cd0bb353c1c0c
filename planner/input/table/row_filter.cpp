#include "milkrun/planner/input/table/row_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/table/date_column.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

/// So many different cells of a column are remembered, with what they match.
constexpr std::size_t max_remembered_cells = 100'000;

/// Unlike a heading, a value keeps its punctuation: A+ is not A-.
std::string in_any_case(std::string_view text) {
    std::string key = folded(text);
    for (const char letter : text) {
        if (std::ispunct(static_cast<unsigned char>(letter)) != 0) key += letter;
    }
    return key;
}

class ConditionTest {
public:
    ConditionTest(const Table& table, std::size_t column, const Condition& condition,
                  const TableOptions& options, Diagnostics& diagnostics)
        : table_(table), column_(column) {
        for (const std::string& value : condition.values) {
            const std::optional<double> number = plain_number(value);
            wanted_.push_back({value, in_any_case(value), number, number ? std::nullopt : parse_date(value)});
            if (wanted_.back().date && !order_) order_ = date_order_of(table, column, options, diagnostics);
        }
    }

    bool passes(std::size_t row) {
        const std::string_view cell = table_.label(row, column_);
        if (const auto known = verdicts_.find(cell); known != verdicts_.end()) return known->second;
        const bool verdict = matches(row, cell);
        if (verdicts_.size() < max_remembered_cells) verdicts_.emplace(cell, verdict);
        return verdict;
    }

    /// A value that no row has is probably misspelt.
    void warn_of_unmet_values(const std::string& key, Diagnostics& diagnostics) const {
        for (const Wanted& value : wanted_) {
            if (value.met) continue;
            Words seen;
            for (const auto& entry : verdicts_) seen.push_back(entry.first);
            std::sort(seen.begin(), seen.end());
            diagnostics.warn(table_.header_place(),
                             fmt::format("no row has {} in column {}, as {} asks. {}", quote(value.text),
                                         quote(table_.heading(column_)), key, suggestion(value.text, seen)));
        }
    }

private:
    struct Wanted {
        std::string_view text;
        std::string key;
        std::optional<double> number;
        std::optional<std::chrono::sys_days> date;
        bool met = false;
    };

    bool matches(std::size_t row, std::string_view cell) {
        const std::string key = in_any_case(cell);
        const std::optional<double> number = plain_number(table_.cell(row, column_));
        const auto date = order_ ? date_in(table_, row, column_, *order_) : std::nullopt;
        bool any = false;
        for (Wanted& value : wanted_) {
            const bool is_same = value.number && number ? number == value.number
                                                        : key == value.key || (date && date == value.date);
            if (!is_same) continue;
            value.met = true;
            any = true;
        }
        return any;
    }

    const Table& table_;
    std::size_t column_;
    std::vector<Wanted> wanted_;
    std::optional<DateOrder> order_;  ///< If a date is wanted.
    std::unordered_map<std::string_view, bool> verdicts_;
};

}  // namespace

std::vector<bool> rows_meeting(const Table& table, const std::vector<Condition>& conditions,
                               const TableOptions& options, Diagnostics& diagnostics) {
    std::vector<bool> kept(table.rows(), true);
    if (conditions.empty()) return kept;
    const std::string key = options.key("where");
    for (const Condition& condition : conditions) {
        const std::optional<std::size_t> column = column_named(table, condition.heading, key, diagnostics);
        if (!column) diagnostics.stop_if_failed();
        ConditionTest test(table, column.value_or(0), condition, options, diagnostics);
        for (std::size_t row = 0; row < table.rows(); ++row) {
            if (!test.passes(row)) kept[row] = false;
        }
        test.warn_of_unmet_values(key, diagnostics);
    }
    const auto count = std::count(kept.begin(), kept.end(), true);
    if (count == 0)
        throw InputError(table.file(), fmt::format("no row meets all of {}. Check its values.", key));
    diagnostics.note(fmt::format("Kept {} of the {} of {}, by {}.", count,
                                 inventory::counted(std::ssize(kept), "row"), table.file(), key));
    return kept;
}

Table only_rows(const Table& table, const std::vector<bool>& kept) {
    if (std::find(kept.begin(), kept.end(), false) == kept.end()) return table;
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < kept.size(); ++row) {
        if (kept[row]) rows.push_back(row);
    }
    return table.only(std::move(rows));
}

}  // namespace milkrun::planner
