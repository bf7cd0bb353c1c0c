#include "milkrun/planner/input/table/delimited.hpp"

#include <algorithm>

#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

namespace {

/// Takes cells off delimited text, and counts its lines.
class CellScanner {
public:
    CellScanner(const std::string& file, std::string_view text, char delimiter, int first_line)
        : file_(file), text_(text), delimiter_(delimiter), line_(first_line) {}

    [[nodiscard]] bool done() const { return at_ >= text_.size(); }

    [[nodiscard]] double share_read() const { return double(at_) / double(text_.size()); }

    void read_row(Grid& grid, const std::vector<bool>& kept) {
        const int row_line = line_;
        for (std::size_t column = 0;; ++column) {
            const std::string_view cell = take_cell();
            if (column >= kept.size() || kept[column]) grid.add(cell);
            if (!next_is(delimiter_)) break;
            ++at_;
        }
        grid.end_row(row_line);
        ++at_;
        ++line_;
    }

private:
    [[nodiscard]] bool next_is(char letter) const { return !done() && text_[at_] == letter; }

    /// Valid until the next one is taken.
    std::string_view take_cell() {
        while (next_is(' ')) ++at_;
        if (text_.substr(at_).starts_with("=\"")) ++at_;  // A spreadsheet's way to keep leading zeros.
        return next_is('"') ? take_quoted() : take_plain();
    }

    std::string_view take_plain() {
        const std::size_t start = at_;
        std::size_t end = start;
        while (end < text_.size() && text_[end] != delimiter_ && text_[end] != '\n') ++end;
        at_ = end;
        return text_.substr(start, end - start);
    }

    /// With text behind its closing quote, a cell is taken as it stands.
    std::string_view take_quoted() {
        const std::size_t start = at_;
        std::size_t end = text_.find('"', start + 1);
        while (end != std::string_view::npos && text_.substr(end).starts_with("\"\""))
            end = text_.find('"', end + 2);
        if (end == std::string_view::npos) refuse_open_quote();
        at_ = end + 1;
        const std::string_view cell = text_.substr(start + 1, end - start - 1);
        const auto breaks = std::count(cell.begin(), cell.end(), '\n');
        const std::string_view behind = take_plain();
        const bool text_behind = !behind.empty() && !tidy(behind).empty();
        // Text behind a closing quote lines further on means that a stray quote has swallowed rows.
        if (breaks > 0 && text_behind) refuse_open_quote();
        line_ += static_cast<int>(breaks);
        if (text_behind) return text_.substr(start, at_ - start);
        if (cell.find('"') == std::string_view::npos) return cell;
        unquoted_ = cell;
        replace_all(unquoted_, "\"\"", "\"");
        return unquoted_;
    }

    [[noreturn]] void refuse_open_quote() const {
        throw InputError(
            place_in(file_, line_),
            "a quote opens here and is not closed. Close it, or write a quote within a quoted cell as \"\".");
    }

    const std::string& file_;
    std::string_view text_;
    char delimiter_;
    int line_;
    std::size_t at_ = 0;
    std::string unquoted_;
};

}  // namespace

Grid parse_delimited(const std::string& file, std::string_view text, char delimiter, int first_line,
                     const Excerpt& excerpt) {
    // Growing by doubling would need three times the memory, so the size is foreseen from the first rows.
    constexpr std::size_t sampled_rows = 50'000;
    constexpr double spare_room = 1.1;
    Grid grid(file);
    CellScanner scanner(file, text, delimiter, first_line);
    const std::vector<bool> all;
    for (std::size_t scanned = 1; !scanner.done() && grid.rows() < excerpt.rows; ++scanned) {
        scanner.read_row(grid, grid.rows() > excerpt.header_row ? excerpt.kept : all);
        if (scanned == sampled_rows) grid.reserve(spare_room / scanner.share_read());
    }
    return grid;
}

}  // namespace milkrun::planner
