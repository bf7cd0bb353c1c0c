#pragma once

#include <functional>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/table/grid.hpp"

namespace milkrun::planner {

/// What a user says of a table that the file does not.
struct TableOptions {
    std::string section;  ///< Of the scenario, where these keys go: for messages. Empty if nowhere.
    std::string sheet;
    std::string encoding;
    char decimal = 0;  ///< The decimal mark in a column that leaves it open: '.', ',' or 0 for not given.
    std::string usual_sheet;  ///< Without `sheet`, this one is read if the workbook has it.

    [[nodiscard]] std::string key(std::string_view name) const {
        return section.empty() ? "" : section + '.' + std::string(name);
    }
};

/// The rows below a header. One reader serves retailers, matrices, routes and schedules.
class Table {
public:
    Table(Grid grid, std::size_t header_row, char delimiter)
        : grid_(std::move(grid)), header_(header_row), delimiter_(delimiter) {}

    [[nodiscard]] const std::string& file() const { return grid_.file(); }
    /// 0 for a worksheet.
    [[nodiscard]] char delimiter() const { return delimiter_; }
    [[nodiscard]] std::size_t columns() const { return grid_.width(header_); }
    [[nodiscard]] std::string_view heading(std::size_t column) const { return grid_.cell(header_, column); }
    [[nodiscard]] std::vector<std::string_view> headings() const;
    [[nodiscard]] std::string header_place() const { return place_in(file(), grid_.line(header_)); }

    [[nodiscard]] std::size_t rows() const { return grid_.rows() - header_ - 1; }
    [[nodiscard]] std::size_t width(std::size_t row) const { return grid_.width(header_ + 1 + row); }
    [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
        return grid_.cell(header_ + 1 + row, column);
    }
    [[nodiscard]] CellKind kind(std::size_t row, std::size_t column) const {
        return grid_.kind(header_ + 1 + row, column);
    }
    /// Whether the cell was stored as a number, and so is in no locale.
    [[nodiscard]] bool typed(std::size_t row, std::size_t column) const {
        return kind(row, column) != CellKind::text;
    }
    [[nodiscard]] int line(std::size_t row) const { return grid_.line(header_ + 1 + row); }
    [[nodiscard]] std::string place(std::size_t row) const { return place_in(file(), line(row)); }

private:
    Grid grid_;
    std::size_t header_;
    char delimiter_;
};

/// Whether a cell starts or ends with a word for "total".
[[nodiscard]] bool says_total(std::string_view text);

/// Whether a cell is a heading that the caller expects.
using IsHeading = std::function<bool(std::string_view)>;

/// Reads delimited text or a workbook. The header is the first row with the most expected headings,
/// and the delimiter or sheet is the one that gives the best header. Rows that are wider than the
/// header are errors, because their cells may have shifted.
[[nodiscard]] Table read_table(File file, const TableOptions& options, const IsHeading& is_heading,
                               Diagnostics& diagnostics);

}  // namespace milkrun::planner
