#pragma once

#include <optional>

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/input/table/cell_text.hpp"
#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// A spreadsheet turns what is typed as 1/5 or 1.5 into a date, which it keeps as a number of days.
inline constexpr std::string_view moment_fault =
    "is a date or a time in the spreadsheet. Give the cell the format of a number, and type it again.";

/// A number whose one point or comma, if it has one, is its decimal mark.
[[nodiscard]] std::optional<double> degrees_number(std::string_view text);

/// Reads numbers in any locale, deciding column by column. A cell such as 1.234,5 or 0,25 shows its
/// own decimal mark. A cell such as 1,234 takes it from the rest of its column, then from the
/// `decimal` option, then from clear signs in the rest of the table. Failing those, it is an error.
/// As in a ledger, (12) and 12- are below zero.
class NumberReader {
public:
    /// `columns` are those that hold numbers. With `as_one`, they share one format, as in a matrix.
    NumberReader(const Table& table, const TableOptions& options, const std::vector<std::size_t>& columns,
                 bool as_one, Diagnostics& diagnostics);

    /// None if the cell is missing, or is faulty, which is then reported as a fault in `what`.
    [[nodiscard]] std::optional<double> read(std::size_t row, std::size_t column, Range range,
                                             std::string_view what);
    /// The same without limits on the value, and without a report.
    [[nodiscard]] std::optional<double> peek(std::size_t row, std::size_t column) const;

private:
    struct Signs {
        bool point = false;        ///< Some cell shows a decimal point.
        bool comma = false;        ///< Some cell shows a decimal comma.
        bool small_whole = false;  ///< Some cell is a bare number below 1000.
        bool large_whole = false;  ///< Some cell is a bare number from 1000 up, and so not grouped.
    };

    /// Columns of one group share a format.
    [[nodiscard]] std::size_t group_of(std::size_t column) const { return as_one_ ? 0 : column; }
    [[nodiscard]] const Signs& signs(std::size_t column) const { return signs_[group_of(column)]; }
    /// The decimal mark for a cell whose one `mark` could be either; 0 if nothing settles it.
    [[nodiscard]] char decimal_mark(std::size_t column, char mark) const;
    /// Says once for each group that such a mark is unsettled, or was taken to group thousands.
    void remark_on_doubt(std::size_t row, std::size_t column, char mark, std::string_view what);

    const Table& table_;
    const TableOptions& options_;
    bool as_one_;
    Diagnostics& diagnostics_;
    std::vector<Signs> signs_;
    Signs whole_table_;
    bool warned_mixed_ = false;
    std::vector<bool> remarked_;  ///< By column: whether its doubt has been reported.
};

}  // namespace milkrun::planner
