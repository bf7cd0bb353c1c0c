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

    void read_row(Grid& grid) {
        const int row_line = line_;
        read_cell(grid);
        while (next_is(delimiter_)) {
            ++at_;
            read_cell(grid);
        }
        grid.end_row(row_line);
        ++at_;
        ++line_;
    }

private:
    [[nodiscard]] bool next_is(char letter) const { return !done() && text_[at_] == letter; }

    void read_cell(Grid& grid) {
        while (next_is(' ')) ++at_;
        if (text_.substr(at_).starts_with("=\"")) ++at_;  // A spreadsheet's way to keep leading zeros.
        if (next_is('"')) {
            grid.add(take_quoted());
        } else {
            grid.add(take_plain());
        }
    }

    std::string_view take_plain() {
        const std::size_t start = at_;
        std::size_t end = start;
        while (end < text_.size() && text_[end] != delimiter_ && text_[end] != '\n') ++end;
        at_ = end;
        return text_.substr(start, end - start);
    }

    /// With text behind its closing quote, a cell is taken as it stands.
    std::string take_quoted() {
        const std::size_t start = at_;
        std::size_t end = text_.find('"', start + 1);
        while (end != std::string_view::npos && text_.substr(end).starts_with("\"\""))
            end = text_.find('"', end + 2);
        if (end == std::string_view::npos) refuse_open_quote();
        at_ = end + 1;
        std::string cell(text_.substr(start + 1, end - start - 1));
        const auto breaks = std::count(cell.begin(), cell.end(), '\n');
        const bool text_behind = !tidy(take_plain()).empty();
        // Text behind a closing quote lines further on means that a stray quote has swallowed rows.
        if (breaks > 0 && text_behind) refuse_open_quote();
        line_ += static_cast<int>(breaks);
        if (text_behind) return std::string(text_.substr(start, at_ - start));
        replace_all(cell, "\"\"", "\"");
        return cell;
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
};

}  // namespace

Grid parse_delimited(const std::string& file, std::string_view text, char delimiter, int first_line,
                     std::size_t max_rows) {
    Grid grid(file);
    CellScanner scanner(file, text, delimiter, first_line);
    while (!scanner.done() && grid.rows() < max_rows) scanner.read_row(grid);
    return grid;
}

}  // namespace milkrun::planner
