#include "milkrun/planner/input/table/worksheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/workbook_xml.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using xlsx::child;
using xlsx::children;

constexpr std::size_t max_column_letters = 4;
constexpr int max_row_number = 100'000'000;
constexpr double days_from_1900_to_1904 = 1'462;
constexpr double least_with_exponent = 1e15;
constexpr double most_in_digits = 1e19;

/// From 0 for a reference such as "AB12"; `next` if there is none.
std::size_t column_of(std::string_view reference, std::size_t next) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, max_column_letters)) {
        if (letter >= 'A' && letter <= 'Z') column = column * 26 + (letter - 'A' + 1);
    }
    return column == 0 ? next : column - 1;
}

int row_number_of(std::string_view reference) {
    const std::size_t digits = std::min(reference.find_first_of("0123456789"), reference.size());
    return static_cast<int>(
        std::clamp<double>(plain_number(reference.substr(digits)).value_or(0), 0, max_row_number));
}

bool is_all_digits(std::string_view text) {
    return std::all_of(text.begin(), text.end(), is_digit);
}

/// A stored number as a person would see it: to a spreadsheet's 15 digits, with any leading zeros. A longer
/// whole number is a code, and keeps all its digits.
std::string shown(double value, std::size_t digits) {
    const bool is_code = value >= least_with_exponent && value < most_in_digits && value == std::floor(value);
    std::string text = is_code ? fmt::format("{:.0f}", value) : fmt::format("{:.15g}", value);
    return text.size() < digits && is_all_digits(text) ? std::string(digits - text.size(), '0') + text : text;
}

bool has_content(pugi::xml_node cell) {
    return !cell.first_child().empty();
}

class SheetReader {
public:
    SheetReader(const std::string& name, pugi::xml_node sheet, const SharedParts& shared)
        : shared_(shared), rows_(children(child(sheet, "sheetData"), "row")), grid_(name) {
        for (const pugi::xml_node merge : children(child(sheet, "mergeCells"), "mergeCell")) {
            const std::string_view range = merge.attribute("ref").value();
            const std::string_view first = range.substr(0, range.find(':'));
            const int last_row = row_number_of(range.substr(range.find(':') + 1));
            if (last_row > row_number_of(first))
                merges_.emplace(row_number_of(first), Merge{range, column_of(first, 0), last_row});
        }
    }

    Grid read() {
        if (shared_.awaits_calculation) find_calculated_columns();
        int line = 0;
        std::vector<std::string> hidden;
        for (const pugi::xml_node row : rows_) {
            line = std::clamp(row.attribute("r").as_int(line + 1), 1, max_row_number);
            std::vector<pugi::xml_node> cells = cells_of(row);
            if (cells.empty()) continue;
            spread_merged(cells, line);
            for (std::size_t column = 0; column < cells.size(); ++column) add(cells[column], column);
            grid_.end_row(line);
            if (row.attribute("hidden").as_bool()) hidden.push_back(std::to_string(line));
        }
        if (!hidden.empty())
            grid_.remark(fmt::format(
                "hidden or filtered rows were read like the others: {}. To leave them out, delete them.",
                inventory::some_of(hidden)));
        if (!spread_.empty())
            grid_.remark(fmt::format("each row of a merged cell got its whole value: {}.",
                                     inventory::some_of(spread_)));
        return std::move(grid_);
    }

private:
    /// Cells that are merged over several rows.
    struct Merge {
        std::string_view range;
        std::size_t column = 0;
        int last_row = 0;
        pugi::xml_node cell;
        bool is_spread = false;
    };

    /// By column, up to the last that has anything in it.
    [[nodiscard]] std::vector<pugi::xml_node> cells_of(pugi::xml_node row) const {
        std::vector<pugi::xml_node> cells;
        std::size_t next = 0;
        for (const pugi::xml_node cell : children(row, "c")) {
            const std::size_t column = column_of(cell.attribute("r").value(), next);
            next = column + 1;
            if (!has_content(cell)) continue;
            if (column < cells.size() || column >= limits::table_columns) throw xlsx::damaged(grid_.file());
            cells.resize(column);
            cells.push_back(cell);
        }
        return cells;
    }

    /// A library that cannot calculate saves 0 for every formula. Any other value shows that its column's are
    /// real.
    void find_calculated_columns() {
        for (const pugi::xml_node row : rows_) {
            const std::vector<pugi::xml_node> cells = cells_of(row);
            for (std::size_t column = 0; column < cells.size(); ++column) {
                const std::string_view value = child(cells[column], "v").child_value();
                if (!child(cells[column], "f").empty() && !value.empty() && value != "0")
                    calculated_.insert(column);
            }
        }
    }

    void spread_merged(std::vector<pugi::xml_node>& cells, int line) {
        std::erase_if(open_merges_, [&](const auto& entry) { return entry.second.last_row < line; });
        for (auto& [column, merge] : open_merges_) {
            if (column >= cells.size()) cells.resize(column + 1);
            cells[column] = merge.cell;
            if (!merge.is_spread)
                spread_.push_back(printable(merge.range.substr(0, valid_utf8_length(merge.range))));
            merge.is_spread = true;
        }
        const auto [first, end] = merges_.equal_range(line);
        for (auto entry = first; entry != end; ++entry) {
            Merge& merge = entry->second;
            if (merge.column >= cells.size() || !has_content(cells[merge.column])) continue;
            merge.cell = cells[merge.column];
            open_merges_[merge.column] = merge;
        }
    }

    [[nodiscard]] bool is_unworked(pugi::xml_node cell, std::size_t column) const {
        if (child(cell, "f").empty()) return false;
        const pugi::xml_node saved = child(cell, "v");
        const std::string_view value = saved.child_value();
        const bool is_text = std::string_view(cell.attribute("t").value()) == "str";
        if (value.empty()) return saved.empty() || !is_text;
        return shared_.awaits_calculation && value == "0" && !calculated_.contains(column);
    }

    void add_number(double number, std::size_t style) {
        static const NumberFormat general;
        const NumberFormat& format = style < shared_.formats.size() ? shared_.formats[style] : general;
        const bool is_date = is_moment(format.kind) && format.kind != CellKind::time && number > 1;
        if (is_date && shared_.counts_from_1904) number += days_from_1900_to_1904;
        const std::string text = shown(number, format.padded_digits);
        grid_.add(text, format.kind);
        if (!format.pattern.empty() && is_all_digits(text)) grid_.show_last_as(format.label_of(text));
    }

    void add(pugi::xml_node cell, std::size_t column) {
        const std::string_view type = cell.attribute("t").as_string("n");
        const std::string_view value = child(cell, "v").child_value();
        const std::optional<double> number = plain_number(value);
        if (type == "inlineStr") {
            grid_.add(xlsx::text_of(child(cell, "is"), grid_.file()));
        } else if (is_unworked(cell, column)) {
            grid_.add(unworked_formula);
        } else if (type == "s" && number) {
            if (*number < 0 || *number >= double(shared_.strings.size())) throw xlsx::damaged(grid_.file());
            grid_.add(shared_.strings[static_cast<std::size_t>(*number)]);
        } else if (type == "b") {
            grid_.add(value == "1" ? "TRUE" : "FALSE");
        } else if (type == "n" && number) {
            add_number(*number, cell.attribute("s").as_uint());
        } else {
            grid_.add(xlsx::unescaped(value, grid_.file()));
        }
    }

    const SharedParts& shared_;
    std::vector<pugi::xml_node> rows_;
    Grid grid_;
    std::multimap<int, Merge> merges_;          ///< By first row.
    std::map<std::size_t, Merge> open_merges_;  ///< By column: those that reach the present row.
    std::vector<std::string> spread_;
    std::set<std::size_t> calculated_;
};

}  // namespace

Grid read_worksheet(const std::string& name, std::string xml, const SharedParts& shared) {
    const xlsx::Xml sheet(std::move(xml), name);
    return SheetReader(name, sheet.root(), shared).read();
}

}  // namespace milkrun::planner
