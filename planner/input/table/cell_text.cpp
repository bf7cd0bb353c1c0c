#include "milkrun/planner/input/table/cell_text.hpp"

#include <algorithm>

#include "milkrun/planner/input/table/grid.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

bool is_word_for_total(std::string_view word) {
    static const auto words = split(
        "total totals subtotal grandtotal sum summe gesamt gesamtsumme ergebnis gesamtergebnis "
        "zwischensumme totaal eindtotaal totale totalt totaux somme suma summa razem celkem",
        ' ');
    // Cheap tests come first, since this is asked of every row.
    constexpr std::size_t shortest = 3;
    constexpr std::size_t longest = 16;
    return word.size() >= shortest && word.size() <= longest && word.back() > '9' && is_ascii(word) &&
           std::find(words.begin(), words.end(), folded(word)) != words.end();
}

}  // namespace

bool is_missing(std::string_view cell) {
    constexpr std::size_t longest_mark = 6;
    if (cell.empty()) return true;
    if (is_digit(cell.back()) || cell.size() > longest_mark || cell.front() == '#') return false;
    return cell == "-" || is_among(folded(cell), {"na", "null", "none", "\u2013", "\u2014"});
}

bool is_error_cell(std::string_view cell) {
    if (cell == unworked_formula) return true;
    if (!cell.starts_with('#') || cell.size() < 3) return false;
    // In every language, the other errors end in one of these marks.
    const bool has_mark = cell.ends_with('!') || cell.ends_with('?');
    if (has_mark) return cell.find_first_of("abcdefghijklmnopqrstuvwxyz ") == std::string_view::npos;
    const bool is_too_narrow = cell.find_first_not_of('#') == std::string_view::npos;
    return is_too_narrow || is_among(folded(cell), {"na", "nv", "nd", "nb", "gettingdata"});
}

std::string_view fault_of_error_cell(std::string_view cell) {
    if (cell == unworked_formula)
        return "was never calculated. Open the workbook in a spreadsheet program, recalculate it, and save "
               "it.";
    return "is a spreadsheet's error. Mend its formula, or clear the cell.";
}

bool says_total(std::string_view cell) {
    const std::string_view bare = cell.substr(0, cell.find_last_not_of(": ") + 1);
    const std::size_t space = bare.find(' ');
    return is_word_for_total(bare.substr(0, space)) ||
           (space != std::string_view::npos && is_word_for_total(bare.substr(bare.rfind(' ') + 1)));
}

bool says_only_total(std::string_view cell) {
    return says_total(cell) && is_word_for_total(folded(cell));
}

}  // namespace milkrun::planner
