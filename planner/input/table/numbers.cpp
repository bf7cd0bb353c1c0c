#include "milkrun/planner/input/table/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t group_digits = 3;
constexpr std::size_t lakh_group_digits = 2;

/// A cell without a ledger's marks for a number below zero.
struct Unsigned {
    std::string_view digits;
    double sign = 1;
};

Unsigned without_ledger_sign(std::string_view cell) {
    if (cell.size() > 1 && is_digit(cell.front()) && cell.ends_with('-'))
        return {cell.substr(0, cell.size() - 1), -1};
    if (cell.size() > 2 && cell.starts_with('(') && is_digit(cell[1]) && cell.ends_with(')'))
        return {cell.substr(1, cell.size() - 2), -1};
    return {cell};
}

std::size_t count_digits(std::string_view text) {
    return std::count_if(text.begin(), text.end(), is_digit);
}

char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

/// What a cell's points and commas say.
struct Marks {
    char decimal = 0;   ///< The decimal mark, if the cell shows it.
    char doubtful = 0;  ///< Its one mark, if that could as well group thousands.
};

Marks marks_in(std::string_view cell) {
    std::size_t first = cell.size();
    std::size_t last = 0;
    for (std::size_t at = 0; at < cell.size(); ++at) {
        if (cell[at] != '.' && cell[at] != ',') continue;
        first = std::min(first, at);
        last = at;
    }
    if (first == cell.size()) return {};
    if (first != last) return {cell[first] == cell[last] ? other_mark(cell[last]) : cell[last]};
    const std::string_view after = cell.substr(last + 1);
    if (after.size() != group_digits) return {cell[last]};
    std::string_view before = cell.substr(0, last);
    for (const std::string_view sign : {"-", "+", "\u2212"}) {
        if (before.starts_with(sign)) before.remove_prefix(sign.size());
    }
    const bool could_group = !before.empty() && before.size() <= group_digits && before[0] != '0' &&
                             std::all_of(before.begin(), before.end(), is_digit) &&
                             std::all_of(after.begin(), after.end(), is_digit);
    return could_group ? Marks{0, cell[last]} : Marks{cell[last], 0};
}

/// Groups must be of three digits; Indian lakhs, of two, may come before the last.
std::optional<double> localised_number(std::string_view cell, char decimal) {
    if (decimal != ',') {
        if (const auto plain = plain_number(cell)) return plain;
    }
    std::string text(cell);
    replace_all(text, "\u2212", "-");
    replace_all(text, "\u2019", "'");
    const std::size_t end = std::min(text.find_first_of(std::string{decimal, 'e', 'E'}), text.size());
    const std::size_t first = text.find_first_of(".,' ");
    std::string digits = text.substr(0, std::min(first, end));
    if (first < end) {
        const auto groups = split(std::string_view(text).substr(first + 1, end - first - 1), text[first]);
        const std::size_t lead = count_digits(digits);
        if (lead < 1 || lead > group_digits || groups.back().size() != group_digits) return std::nullopt;
        for (const std::string_view group : groups) {
            const bool fits =
                group.size() == group_digits || (group.size() == lakh_group_digits && text[first] == ',');
            if (!fits || !std::all_of(group.begin(), group.end(), is_digit)) return std::nullopt;
            digits += group;
        }
    }
    if (end < text.size() && text[end] == decimal) text[end] = '.';
    return plain_number(digits + text.substr(end));
}

std::string about(std::string_view what, std::string_view cell, std::string_view finding) {
    return fmt::format("{} {} {}", what, quote(cell), finding);
}

}  // namespace

std::optional<double> degrees_number(std::string_view text) {
    constexpr std::string_view degree_sign = "\u00B0";
    if (text.ends_with(degree_sign)) text.remove_suffix(degree_sign.size());
    const Marks marks = marks_in(text);
    return localised_number(text, marks.decimal == ',' || marks.doubtful == ',' ? ',' : '.');
}

NumberReader::NumberReader(const Table& table, const TableOptions& options,
                           const std::vector<std::size_t>& columns, bool as_one, Diagnostics& diagnostics)
    : table_(table),
      options_(options),
      as_one_(as_one),
      diagnostics_(diagnostics),
      signs_(table.columns()),
      remarked_(table.columns()) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (const std::size_t column : columns) {
            const std::string_view cell = without_ledger_sign(table.cell(row, column)).digits;
            if (cell.empty() || !is_digit(cell.back()) || table.typed(row, column)) continue;
            const auto [decimal, doubtful] = marks_in(cell);
            Signs& found = signs_[group_of(column)];
            if (decimal == '.') found.point = true;
            if (decimal == ',') found.comma = true;
            if (decimal != 0 || doubtful != 0) continue;
            if (count_digits(cell) > group_digits) {
                found.large_whole = true;
            } else {
                found.small_whole = true;
            }
        }
    }
    for (const Signs& found : signs_) {
        whole_table_.point |= found.point;
        whole_table_.comma |= found.comma;
    }
}

char NumberReader::decimal_mark(std::size_t column, char mark) const {
    const Signs& own = signs(column);
    if (own.point != own.comma) return own.point ? '.' : ',';
    if (options_.decimal != 0 || own.point) return options_.decimal;
    if (own.large_whole) return mark;
    const Signs& all = whole_table_;
    if (all.point && all.comma) return 0;
    if (!all.point && !all.comma) return mark == '.' && table_.delimiter() != ';' ? '.' : '\0';
    const char usual = all.point ? '.' : ',';
    return usual == mark || own.small_whole || (usual == '.' && table_.delimiter() == ',') ? usual : '\0';
}

std::optional<double> NumberReader::peek(std::size_t row, std::size_t column) const {
    if (table_.typed(row, column)) return plain_number(table_.cell(row, column));
    const auto [cell, sign] = without_ledger_sign(table_.cell(row, column));
    const auto [shown, doubtful] = marks_in(cell);
    char decimal = shown != 0 ? shown : '.';
    if (doubtful != 0) decimal = decimal_mark(column, doubtful);
    const std::optional<double> size = decimal == 0 ? std::nullopt : localised_number(cell, decimal);
    return size && sign < 0 ? 0 - *size : size;
}

void NumberReader::remark_on_doubt(std::size_t row, std::size_t column, char mark, std::string_view what) {
    const char decimal = decimal_mark(column, mark);
    if (decimal == mark || remarked_[group_of(column)]) return;
    remarked_[group_of(column)] = true;
    const std::string_view cell = table_.cell(row, column);
    const std::string remedy = options_.section.empty()
                                   ? "Write it without grouping, and with other than three decimals."
                                   : fmt::format("Set {} to point or comma.", options_.key("decimal"));
    if (decimal == 0) {
        diagnostics_.error(
            table_.place(row),
            about(what, cell,
                  "could have a decimal mark or a thousands separator, and its column does not show which. " +
                      remedy));
    } else {
        diagnostics_.warn(
            table_.place(row),
            about(
                what, cell,
                "was read with a thousands separator, going by the other columns. Is that wrong? " + remedy));
    }
}

std::optional<double> NumberReader::read(std::size_t row, std::size_t column, Range range,
                                         std::string_view what) {
    const std::string_view cell = table_.cell(row, column);
    if (is_missing(cell)) return std::nullopt;
    if (is_error_cell(cell)) {
        diagnostics_.error(table_.place(row), about(what, cell, fault_of_error_cell(cell)));
        return std::nullopt;
    }
    if (is_moment(table_.kind(row, column))) {
        diagnostics_.error(table_.place(row), about(what, cell, moment_fault));
        return std::nullopt;
    }
    const std::optional<double> value = peek(row, column);
    const Signs& own = signs(column);
    const bool is_settled = own.point != own.comma || table_.typed(row, column);
    const char doubtful = is_settled ? '\0' : marks_in(without_ledger_sign(cell).digits).doubtful;
    if (doubtful != 0 && options_.decimal == 0) {
        remark_on_doubt(row, column, doubtful, what);
        if (decimal_mark(column, doubtful) == 0) return std::nullopt;
    }
    if (own.point && own.comma && doubtful == 0 && value && marks_in(cell).decimal == ',' && !warned_mixed_) {
        warned_mixed_ = true;
        diagnostics_.warn(table_.place(row), about(what, cell,
                                                   "was read with a decimal comma, though others in its "
                                                   "column have a decimal point. Check it."));
    }
    const std::string fault =
        value ? fault_in(*value, range) : "is not a finite number. Give digits only, without a unit.";
    if (fault.empty()) return value;
    diagnostics_.error(table_.place(row), about(what, cell, fault));
    return std::nullopt;
}

}  // namespace milkrun::planner
