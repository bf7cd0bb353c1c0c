#pragma once

#include <functional>
#include <memory>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/table/grid.hpp"
#include "milkrun/planner/input/time/dates.hpp"

namespace milkrun::planner {

/// What a user says of a table that the file does not.
struct TableOptions {
    std::string section;  ///< Of the scenario, where these keys go: for messages. Empty if nowhere.
    std::string sheet;
    std::string encoding;
    char decimal = 0;  ///< The decimal mark in a column that leaves it open: '.', ',' or 0 for not given.
    std::string usual_sheet;              ///< Without `sheet`, this one is read if the workbook has it.
    std::optional<DateOrder> date_order;  ///< For a column that leaves it open.
    /// Whether columns without an expected heading may be left empty, to save memory. The first never is.
    bool only_expected_columns = false;

    [[nodiscard]] std::string key(std::string_view name) const {
        return section.empty() ? "" : section + '.' + std::string(name);
    }
};

/// The rows below a header. One reader serves retailers, invoices, matrices, routes and schedules.
class Table {
public:
    /// `kept` is that of an Excerpt.
    Table(Grid grid, std::size_t header_row, char delimiter, const std::vector<bool>& kept = {});
    /// The same table with only these of its rows. The two share their cells.
    [[nodiscard]] Table only(std::vector<std::uint32_t> rows) const;

    [[nodiscard]] const std::string& file() const { return grid_->file(); }
    /// 0 for a worksheet.
    [[nodiscard]] char delimiter() const { return delimiter_; }
    [[nodiscard]] std::size_t columns() const { return grid_->width(header_); }
    [[nodiscard]] std::string_view heading(std::size_t column) const { return grid_->label(header_, column); }
    [[nodiscard]] std::vector<std::string_view> headings() const;
    [[nodiscard]] std::string header_place() const { return place_in(file(), grid_->line(header_)); }

    [[nodiscard]] std::size_t rows() const { return chosen_ ? chosen_->size() : grid_->rows() - header_ - 1; }
    [[nodiscard]] std::size_t width(std::size_t row) const { return grid_->width(grid_row(row)) + dropped_; }
    [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
        return grid_->cell(grid_row(row), slot(column));
    }
    /// The cell as a spreadsheet shows it: for ids and names.
    [[nodiscard]] std::string_view label(std::size_t row, std::size_t column) const {
        return grid_->label(grid_row(row), slot(column));
    }
    [[nodiscard]] CellKind kind(std::size_t row, std::size_t column) const {
        return grid_->kind(grid_row(row), slot(column));
    }
    /// Whether the cell was stored as a number, and so is in no locale.
    [[nodiscard]] bool typed(std::size_t row, std::size_t column) const {
        return kind(row, column) != CellKind::text;
    }
    [[nodiscard]] int line(std::size_t row) const { return grid_->line(grid_row(row)); }
    [[nodiscard]] std::string place(std::size_t row) const { return place_in(file(), line(row)); }

private:
    [[nodiscard]] std::size_t grid_row(std::size_t row) const {
        return chosen_ ? (*chosen_)[row] : header_ + 1 + row;
    }
    [[nodiscard]] std::size_t slot(std::size_t column) const {
        return column < slots_.size() ? slots_[column] : column - dropped_;
    }

    std::shared_ptr<const Grid> grid_;
    std::size_t header_;
    char delimiter_;
    std::shared_ptr<const std::vector<std::uint32_t>>
        chosen_;                      ///< Rows of the grid; null for all below the header.
    std::vector<std::size_t> slots_;  ///< Where each column stands in those rows, if some were dropped.
    std::size_t dropped_ = 0;
};

/// Whether a cell is a heading that the caller expects.
using IsHeading = std::function<bool(std::string_view)>;

/// Reads delimited text or a workbook. The header is the first row with the most expected headings,
/// and the delimiter or sheet is the one that gives the best header. Rows that are wider than the
/// header are errors, because their cells may have shifted.
[[nodiscard]] Table read_table(File file, const TableOptions& options, const IsHeading& is_heading,
                               Diagnostics& diagnostics);

/// The sheets of a workbook that are not hidden; none for any other file.
[[nodiscard]] std::vector<std::string> visible_sheets(const File& file);

}  // namespace milkrun::planner
