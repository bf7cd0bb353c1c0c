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

Table table_of(Grid grid, const IsHeading& is_heading, char delimiter) {
    if (grid.rows() == 0)
        throw InputError(grid.file(), "is empty. Give a header row, and a row for each entry below it.");
    const std::size_t header = find_header(grid, is_heading).row;
    return {std::move(grid), header, delimiter};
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

Table read_workbook(File file, const TableOptions& options, const IsHeading& is_heading,
                    Diagnostics& diagnostics) {
    const std::string name = file.name;
    Workbook book(std::move(file));
    if (!options.sheet.empty())
        return table_of(book.read(sheet_named(book, options.sheet, name)), is_heading, 0);
    for (const Workbook::Worksheet& sheet : book.sheets()) {
        const bool is_usual =
            !options.usual_sheet.empty() && folded(sheet.name) == folded(options.usual_sheet);
        if (is_usual && !sheet.hidden) return table_of(book.read(sheet), is_heading, 0);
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
    return table_of(std::move(*best), is_heading, 0);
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
                find_header(parse_delimited(file, text, candidate, 1, rows_searched), is_heading);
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

bool says_total(std::string_view text) {
    static const auto words = split(
        "total totals subtotal grandtotal sum summe gesamt gesamtsumme ergebnis gesamtergebnis "
        "zwischensumme totaal eindtotaal totale totalt totaux somme suma summa razem celkem",
        ' ');
    // Cheap tests come first, since this is asked of every row.
    constexpr std::size_t shortest = 3;
    constexpr std::size_t longest = 16;
    const auto is_word = [](std::string_view word) {
        return word.size() >= shortest && word.size() <= longest && word.back() > '9' && is_ascii(word) &&
               std::find(words.begin(), words.end(), folded(word)) != words.end();
    };
    const std::string_view bare = text.substr(0, text.find_last_not_of(": ") + 1);
    const std::size_t space = bare.find(' ');
    return is_word(bare.substr(0, space)) ||
           (space != std::string_view::npos && is_word(bare.substr(bare.rfind(' ') + 1)));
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
    if (file.bytes.starts_with("PK\x03\x04"))
        return read_workbook(std::move(file), options, is_heading, diagnostics);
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
    Table table = table_of(parse_delimited(name, text, delimiter, first_line), is_heading, delimiter);
    refuse_wide_rows(table, diagnostics);
    return table;
}

}  // namespace milkrun::planner
