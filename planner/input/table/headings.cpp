#include "milkrun/planner/input/table/headings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

std::vector<std::string> words_in(std::string_view heading) {
    std::string spaced(heading);
    replace_all(spaced, "\u00B0", " ");
    std::vector<std::string> words;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= spaced.size(); ++at) {
        const auto letter = static_cast<unsigned char>(spaced[at]);
        const bool is_mark = letter < 0x80 && std::isalnum(letter) == 0;
        const bool is_hump = at > 0 && std::isupper(letter) != 0 &&
                             std::islower(static_cast<unsigned char>(spaced[at - 1])) != 0;
        if (!is_mark && !is_hump) continue;
        if (at > start) words.push_back(folded(std::string_view(spaced).substr(start, at - start)));
        start = is_mark ? at + 1 : at;
    }
    return words;
}

bool has_word(std::string_view heading, std::string_view words) {
    const std::vector<std::string> own = words_in(heading);
    return std::any_of(own.begin(), own.end(),
                       [&](const std::string& word) { return is_listed(word, words); });
}

bool mentions(std::string_view heading, std::string_view starts) {
    for (const std::string& word : words_in(heading)) {
        for (const std::string_view start : split(starts, ' ')) {
            if (word.starts_with(start)) return true;
        }
    }
    return false;
}

std::optional<double> unit_in(std::string_view heading, std::optional<double> (*size_of)(std::string_view)) {
    for (const std::string& word : words_in(heading)) {
        if (const std::optional<double> size = size_of(word)) return size;
    }
    return std::nullopt;
}

std::vector<std::size_t> columns_where(const Table& table, const std::function<bool(std::size_t)>& test) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < table.columns(); ++column) {
        if (!table.heading(column).empty() && test(column)) found.push_back(column);
    }
    return found;
}

std::vector<std::size_t> named_columns(const Table& table, std::string_view name) {
    const auto exact =
        columns_where(table, [&](std::size_t column) { return table.heading(column) == name; });
    if (!exact.empty()) return exact;
    return columns_where(table,
                         [&](std::size_t column) { return folded(table.heading(column)) == folded(name); });
}

std::vector<std::size_t> columns_headed(const Table& table, std::string_view keys) {
    return columns_where(
        table, [&](std::size_t column) { return is_listed(heading_key(table.heading(column)), keys); });
}

std::optional<std::size_t> column_named(const Table& table, std::string_view name, std::string_view key,
                                        Diagnostics& diagnostics) {
    const std::vector<std::size_t> found = named_columns(table, name);
    if (found.size() == 1) return found.front();
    diagnostics.error(table.header_place(),
                      found.empty() ? fmt::format("there is no column {} for {}. {}", quote(name), key,
                                                  suggestion(name, table.headings()))
                                    : fmt::format("two columns are headed {}, which {} names. Rename one.",
                                                  quote(name), key));
    return std::nullopt;
}

std::optional<std::size_t> column_of_ids(const Table& table, const std::vector<std::size_t>& candidates,
                                         const std::function<bool(std::string_view)>& is_known) {
    constexpr std::size_t sampled_rows = 1'000;
    std::optional<std::size_t> best;
    std::size_t most = 0;
    for (const std::size_t column : candidates) {
        std::size_t matches = 0;
        for (std::size_t row = 0; row < table.rows(); row += 1 + table.rows() / sampled_rows) {
            if (is_known(table.label(row, column))) ++matches;
        }
        if (best && matches <= most) continue;
        best = column;
        most = matches;
    }
    return best;
}

std::string listed_headings(const Table& table) {
    constexpr std::size_t most = 40;
    std::vector<std::string> headings;
    for (const std::string_view heading : table.headings()) headings.push_back(quote(heading));
    return inventory::some_of(headings, most);
}

}  // namespace milkrun::planner
