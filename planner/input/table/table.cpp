#include "milkrun/planner/input/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "milkrun/planner/input/table/delimited.hpp"
#include "milkrun/planner/input/table/workbook.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t rows_searched = 50;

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
            filled.back() += cell.empty() ? 0 : 1;
            if (!cell.empty() && is_heading(cell)) expected.insert(cell);
        }
        if (filled.back() > 1 && expected.size() > best.headings)
            std::tie(best.headings, best.row) = std::pair(expected.size(), row);
        if (grid.width(row) > 1) best.regular = std::max(best.regular, ++rows_of_width[grid.width(row)]);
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

Table read_workbook(File file, const TableOptions& options, const IsHeading& is_heading,
                    Diagnostics& diagnostics) {
    const std::string name = file.name;
    Workbook book(std::move(file));
    std::vector<std::string_view> names;
    std::optional<Grid> best;
    std::size_t most = 0;
    std::vector<std::string> likely;
    for (const Workbook::Sheet& sheet : book.sheets()) {
        names.push_back(sheet.name);
        if (!options.sheet.empty()) {
            if (tidy(sheet.name) == options.sheet) return table_of(book.read(sheet), is_heading, 0);
            continue;
        }
        if (sheet.hidden) continue;
        Grid grid = book.read(sheet);
        const std::size_t headings = grid.rows() == 0 ? 0 : 1 + find_header(grid, is_heading).headings;
        if (headings > 2) likely.push_back(quote(sheet.name));
        if (best && headings <= most) continue;
        best = std::move(grid);
        most = headings;
    }
    if (!options.sheet.empty()) {
        for (const Workbook::Sheet& sheet : book.sheets()) {
            if (folded(sheet.name) == folded(options.sheet)) return table_of(book.read(sheet), is_heading, 0);
        }
        throw InputError(
            name, fmt::format("has no sheet {}. {}", quote(options.sheet), suggestion(options.sheet, names)));
    }
    if (!best) throw InputError(name, "has only hidden sheets. Unhide the one with the table.");
    if (likely.size() > 1 && !options.section.empty()) {
        diagnostics.error(name, fmt::format("sheets {} and {} could each be the table. Name one with {}.",
                                            likely[0], likely[1], options.key("sheet")));
    }
    return table_of(std::move(*best), is_heading, 0);
}

char find_delimiter(const std::string& file, std::string_view text, const IsHeading& is_heading) {
    char delimiter = ',';
    Header best;
    for (const char candidate : {'\t', ';', ',', '|'}) {
        try {
            const Header header =
                find_header(parse_delimited(file, text, candidate, 1, rows_searched), is_heading);
            if (header.beats(best)) std::tie(best, delimiter) = std::pair(header, candidate);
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
    const auto is_word = [](std::string_view word) {
        return word.size() >= 3 && word.size() <= 16 && word.back() > '9' &&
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
    const std::size_t mark = text.starts_with('"') ? 5 : 4;
    const bool declared = text.size() > mark && text[mark - 1] == '=' &&
                          folded(text.substr(0, mark)) == "sep" &&
                          std::string_view(",;\t|").find(text[mark]) != std::string_view::npos;
    const char delimiter = declared ? text[mark] : find_delimiter(name, text, is_heading);
    if (declared) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    Table table = table_of(parse_delimited(name, text, delimiter, declared ? 2 : 1), is_heading, delimiter);
    refuse_wide_rows(table, diagnostics);
    return table;
}

}  // namespace milkrun::planner
