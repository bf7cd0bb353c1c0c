#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace milkrun::planner {

/// How a cell was stored. All but text are numbers in no locale, and the last three count days.
enum class CellKind : std::uint8_t { text, number, time, date, date_and_time };

[[nodiscard]] constexpr bool is_moment(CellKind kind) {
    return kind != CellKind::text && kind != CellKind::number;
}

/// What stands in a grid for a formula that was saved without its result.
inline constexpr std::string_view unworked_formula = "=(formula without a saved value)";

/// Rows of tidied text cells, as a delimited file or a worksheet holds them, without the empty rows.
class Grid {
public:
    explicit Grid(std::string file) : file_(std::move(file)) {}

    /// Adds a cell to the open row.
    void add(std::string_view text, CellKind kind = CellKind::text);
    /// Closes the open row. `line` is where it began.
    void end_row(int line);
    /// Says how the spreadsheet shows the number that was added last, if that is with more than its digits.
    void show_last_as(std::string label) { labels_[kinds_.size() - 1] = std::move(label); }
    /// Makes room for so many times what it holds now.
    void reserve(double times);

    /// Says what a reader of the cells could not know, such as that some were hidden.
    void remark(std::string text) { remarks_.push_back(std::move(text)); }
    [[nodiscard]] const std::vector<std::string>& remarks() const { return remarks_; }

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] std::size_t rows() const { return lines_.size(); }
    [[nodiscard]] int line(std::size_t row) const { return lines_[row]; }
    [[nodiscard]] std::size_t width(std::size_t row) const { return row_starts_[row + 1] - row_starts_[row]; }
    /// Empty beyond the end of the row.
    [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
        if (column >= width(row)) return {};
        const std::size_t index = row_starts_[row] + column;
        return {text_.data() + starts_[index], starts_[index + 1] - starts_[index]};
    }
    /// The cell as a name: the number 7 under the format "S"0000 is S0007.
    [[nodiscard]] std::string_view label(std::size_t row, std::size_t column) const {
        if (labels_.empty() || column >= width(row)) return cell(row, column);
        const auto found = labels_.find(row_starts_[row] + column);
        return found == labels_.end() ? cell(row, column) : found->second;
    }
    [[nodiscard]] CellKind kind(std::size_t row, std::size_t column) const {
        return column < width(row) ? kinds_[row_starts_[row] + column] : CellKind::text;
    }

private:
    std::string file_;
    std::string text_;
    std::vector<std::uint32_t> starts_{0};      ///< Of each cell in text_.
    std::vector<std::uint32_t> row_starts_{0};  ///< Of each row in starts_.
    std::vector<CellKind> kinds_;
    std::vector<int> lines_;
    std::unordered_map<std::size_t, std::string> labels_;  ///< By cell.
    std::vector<std::string> remarks_;
};

}  // namespace milkrun::planner
