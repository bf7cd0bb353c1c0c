#include "milkrun/planner/input/table/delimited.hpp"

#include <algorithm>
#include <utility>

#include "milkrun/planner/diagnostics.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {

Grid parse_delimited(const std::string& file, std::string_view text, char delimiter, int first_line,
                     std::size_t max_rows) {
    Grid grid(file);
    std::size_t at = 0;
    int line = first_line;
    const auto plain_part = [&] {
        const std::size_t start = at;
        while (at < text.size() && text[at] != delimiter && text[at] != '\n') ++at;
        return text.substr(start, at - start);
    };
    const auto quoted_cell = [&] {
        std::size_t end = text.find('"', at + 1);
        while (end != std::string_view::npos && text.substr(end).starts_with("\"\""))
            end = text.find('"', end + 2);
        const std::size_t start = std::exchange(at, std::min(end, text.size() - 1) + 1);
        std::string cell(text.substr(start + 1, end - start - 1));
        const auto breaks = std::count(cell.begin(), cell.end(), '\n');
        const std::string_view rest = plain_part();
        // Text behind a closing quote lines further on means that a stray quote has swallowed rows.
        if (end == std::string_view::npos || (breaks > 0 && !tidy(rest).empty())) {
            throw InputError(place_in(file, line),
                             "a quote opens here and is not closed. Close it, or write a quote within a "
                             "quoted cell as \"\".");
        }
        line += static_cast<int>(breaks);
        replace_all(cell, "\"\"", "\"");
        return tidy(rest).empty() ? cell : std::string(text.substr(start, at - start));
    };
    for (; at < text.size() && grid.rows() < max_rows; ++line) {
        const int row_line = line;
        do {
            while (at < text.size() && text[at] == ' ') ++at;
            if (text.substr(at).starts_with("=\"")) ++at;  // A spreadsheet's way to keep leading zeros.
            if (at < text.size() && text[at] == '"') {
                grid.add(quoted_cell());
            } else {
                grid.add(plain_part());
            }
        } while (at < text.size() && text[at++] == delimiter);
        grid.end_row(row_line);
    }
    return grid;
}

}  // namespace milkrun::planner
