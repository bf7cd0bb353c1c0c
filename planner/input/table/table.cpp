#include "milkrun/planner/input/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "milkrun/planner/input/table/delimited.hpp"
#include "milkrun/planner/input/table/workbook.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t rows_searched = 50;
constexpr std::string_view delimiters = "\t;,|";  ///< Of equally good ones, the first is taken.

struct Header {
    std::size_t headings = 0;  ///< How many of its cells were expected.
    std::size_t regular = 0;   ///< How many rows have the commonest width, if that is more than 1.
    std::size_t row = 0;

    [[nodiscard]] bool beats(const Header& other) const {
        return std::pair(headings, regular) > std::pair(other.headings, other.regular);
    }
};

Header find_header(const Grid& grid, const IsHeading& is_heading) {
    Header best;
    std::map<std::size_t, std::size_t> rows_of_width;
    std::vector<std::size_t> filled;
    for (std::size_t row = 0; row < std::min(grid.rows(), rows_searched); ++row) {
        std::set<std::string_view> expected;
        filled.push_back(0);
        for (std::size_t column = 0; column < grid.width(row); ++column) {
            const std::string_view cell = grid.cell(row, column);
            if (cell.empty()) continue;
            ++filled.back();
            if (is_heading(cell)) expected.insert(cell);
        }
        if (filled.back() > 1 && expected.size() > best.headings) {
            best.headings = expected.size();
            best.row = row;
        }
        if (grid.width(row) <= 1) continue;
        std::size_t& alike = rows_of_width[grid.width(row)];
        ++alike;
        best.regular = std::max(best.regular, alike);
    }
    if (best.headings == 0 && !filled.empty()) {  // Titles fill fewer cells than the table does.
        const std::size_t most = *std::max_element(filled.begin(), filled.end());
        while (filled[best.row] * 3 < most * 2) ++best.row;
    }
    return best;
}

std::size_t header_row_of(const Grid& grid, const IsHeading& is_heading) {
    if (grid.rows() == 0)
        throw InputError(grid.file(), "is empty. Give a header row, and a row for each entry below it.");
    return find_header(grid, is_heading).row;
}

bool is_workbook(const File& file) {
    return file.bytes.starts_with("PK\x03\x04");
}

/// The sheet of just that name, or else of that name in any case.
const Workbook::Worksheet& sheet_named(const Workbook& book, const std::string& wanted,
                                       const std::string& file) {
    Words names;
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        if (tidy(sheet.name) == wanted) return sheet;
        names.push_back(sheet.name);
    }
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        if (folded(sheet.name) == folded(wanted)) return sheet;
    }
    throw InputError(file, fmt::format("has no sheet {}. {}", quote(wanted), suggestion(wanted, names)));
}

Grid best_sheet(File file, const TableOptions& options, const IsHeading& is_heading,
                Diagnostics& diagnostics) {
    const std::string name = file.name;
    Workbook book(std::move(file));
    if (!options.sheet.empty()) return book.read(sheet_named(book, options.sheet, name));
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        const bool is_usual =
            !options.usual_sheet.empty() && folded(sheet.name) == folded(options.usual_sheet);
        if (is_usual && !sheet.hidden) return book.read(sheet);
    }
    std::optional<Grid> best;
    std::pair<std::size_t, bool> best_rank;
    std::vector<std::string> likely;
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        if (sheet.hidden) continue;
        Grid grid = book.read(sheet);
        const std::size_t headings = find_header(grid, is_heading).headings;
        if (headings > 1) likely.push_back(quote(sheet.name));
        const std::pair rank(headings, grid.rows() > 0);
        if (best && rank <= best_rank) continue;
        best = std::move(grid);
        best_rank = rank;
    }
    if (!best) throw InputError(name, "has only hidden sheets. Unhide the one with the table.");
    if (likely.size() > 1 && !options.section.empty()) {
        diagnostics.error(name, fmt::format("sheets {} and {} could each be the table. Name one with {}.",
                                            likely[0], likely[1], options.key("sheet")));
    }
    return std::move(*best);
}

Table read_workbook(File file, const TableOptions& options, const IsHeading& is_heading,
                    Diagnostics& diagnostics) {
    Grid grid = best_sheet(std::move(file), options, is_heading, diagnostics);
    for (const std::string& remark : grid.remarks()) {
        if (options.section.empty()) {
            diagnostics.warn(grid.file(), remark);
        } else {
            diagnostics.note(fmt::format("In {}, {}", grid.file(), remark));
        }
    }
    const std::size_t header = header_row_of(grid, is_heading);
    return {std::move(grid), header, 0};
}

/// From a first line such as sep=; which Excel reads and writes.
std::optional<char> declared_delimiter(std::string_view text) {
    if (text.starts_with('"')) text.remove_prefix(1);
    const std::size_t mark = std::string_view("sep=").size();
    if (text.size() <= mark || text[mark - 1] != '=' || folded(text.substr(0, mark)) != "sep")
        return std::nullopt;
    if (delimiters.find(text[mark]) == std::string_view::npos) return std::nullopt;
    return text[mark];
}

char find_delimiter(const std::string& file, std::string_view text, const IsHeading& is_heading) {
    char delimiter = ',';
    Header best;
    for (const char candidate : delimiters) {
        try {
            const Header header =
                find_header(parse_delimited(file, text, candidate, 1, {.rows = rows_searched}), is_heading);
            if (header.beats(best)) {
                best = header;
                delimiter = candidate;
            }
        } catch (const InputError&) {
            // Quoting that fails under this delimiter may work under another. If it is the header's
            // own, the fault is real, and the full reading reports it.
            const std::string_view first_line = text.substr(0, text.find('\n'));
            if (std::count(first_line.begin(), first_line.end(), candidate) > 1) return candidate;
        }
    }
    return delimiter;
}

void refuse_wide_rows(const Table& table, Diagnostics& diagnostics) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        std::size_t width = table.width(row);
        while (width > table.columns() && table.cell(row, width - 1).empty()) --width;
        if (width <= table.columns()) continue;
        diagnostics.error(table.place(row),
                          fmt::format("has {} cells, but the header has {}. Put quotes around a cell that "
                                      "holds a \"{}\", such as a decimal comma.",
                                      width, table.columns(), table.delimiter()));
    }
}

}  // namespace

Table::Table(Grid grid, std::size_t header_row, char delimiter, const std::vector<bool>& kept)
    : grid_(std::make_shared<const Grid>(std::move(grid))), header_(header_row), delimiter_(delimiter) {
    for (const bool is_kept : kept) {
        slots_.push_back(is_kept ? slots_.size() - dropped_ : std::numeric_limits<std::size_t>::max());
        if (!is_kept) ++dropped_;
    }
}

Table Table::only(std::vector<std::uint32_t> rows) const {
    for (std::uint32_t& row : rows) row = static_cast<std::uint32_t>(grid_row(row));
    Table part = *this;
    part.chosen_ = std::make_shared<const std::vector<std::uint32_t>>(std::move(rows));
    return part;
}

std::vector<std::string_view> Table::headings() const {
    std::vector<std::string_view> all;
    for (std::size_t column = 0; column < columns(); ++column) {
        if (!heading(column).empty()) all.push_back(heading(column));
    }
    return all;
}

Table read_table(File file, const TableOptions& options, const IsHeading& is_heading,
                 Diagnostics& diagnostics) {
    const std::string name = file.name;
    if (is_workbook(file)) return read_workbook(std::move(file), options, is_heading, diagnostics);
    if (file.bytes.starts_with("\xD0\xCF\x11\xE0") || extension_of(name) == ".xls") {
        throw InputError(name,
                         "is an old .xls workbook, or has a password. Save it as .xlsx, without a password.");
    }
    if (extension_of(name) == ".xlsx")
        throw InputError(name, "is not an .xlsx workbook. Save it as one, or rename it .csv if it is text.");
    if (!options.sheet.empty())
        throw InputError(
            name, fmt::format("is no workbook, so it has no sheets. Remove {}.", options.key("sheet")));

    const std::string decoded =
        decode(std::move(file), diagnostics, options.encoding, options.key("encoding"));
    std::string_view text = decoded;
    const std::optional<char> declared = declared_delimiter(text);
    const char delimiter = declared ? *declared : find_delimiter(name, text, is_heading);
    if (declared) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    const int first_line = declared ? 2 : 1;
    const Grid top = parse_delimited(name, text, delimiter, first_line, {.rows = rows_searched});
    Excerpt excerpt{.header_row = header_row_of(top, is_heading)};
    for (std::size_t column = 0; options.only_expected_columns && column < top.width(excerpt.header_row);
         ++column)
        excerpt.kept.push_back(column == 0 || is_heading(top.cell(excerpt.header_row, column)));
    Table table(parse_delimited(name, text, delimiter, first_line, excerpt), excerpt.header_row, delimiter,
                excerpt.kept);
    refuse_wide_rows(table, diagnostics);
    return table;
}

std::vector<std::string> visible_sheets(const File& file) {
    std::vector<std::string> names;
    if (!is_workbook(file)) return names;
    const Workbook book(file);
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        if (!sheet.hidden) names.push_back(tidy(sheet.name));
    }
    return names;
}

}  // namespace milkrun::planner
