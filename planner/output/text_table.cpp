#include "milkrun/planner/output/text_table.hpp"

#include <algorithm>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

void TextTable::add(std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = printable(cell);
    cells.resize(alignment_.size());
    rows_.push_back(std::move(cells));
}

std::string TextTable::text() const {
    std::vector<std::size_t> widths(alignment_.size());
    // From the bottom up, so that a heading widens only a column that has something below it.
    for (std::size_t left = rows_.size(); left > 0; --left) {
        const std::size_t row = left - 1;
        for (std::size_t column = 0; column < widths.size(); ++column) {
            if (row >= header_rows_ || widths[column] > 0)
                widths[column] = std::max(widths[column], width(rows_[row][column]));
        }
    }
    std::string all;
    for (const std::vector<std::string>& row : rows_) {
        std::string line;
        for (std::size_t column = 0; column < widths.size(); ++column) {
            if (widths[column] == 0) continue;
            const std::string padding(widths[column] - width(row[column]), ' ');
            line += (alignment_[column] == 'l' ? row[column] + padding : padding + row[column]) + "  ";
        }
        all += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return all;
}

}  // namespace milkrun::planner
