#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun::planner {

/// Appends UTF-8 text without the space around it. No-break spaces become plain ones, and
/// zero-width marks go.
void append_tidy(std::string& to, std::string_view text);
[[nodiscard]] std::string tidy(std::string_view text);

/// For comparing names: in lower case, without spaces and ASCII punctuation.
[[nodiscard]] std::string folded(std::string_view text);

/// With control characters as spaces, so that a user's text cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);
/// The number of characters in UTF-8 text.
[[nodiscard]] std::size_t width(std::string_view text);
/// At most `most` characters, ending in "..." if any were cut.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t most);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
void replace_all(std::string& text, std::string_view from, std::string_view to);
/// A path's extension in lower case, with its dot.
[[nodiscard]] std::string extension_of(std::string_view path);

/// Whether text in a CSV file needs an apostrophe in front, lest a spreadsheet take it for a formula.
/// Text that starts with an apostrophe gets one too, so that the guard can always be undone.
[[nodiscard]] inline bool needs_formula_guard(std::string_view text) {
    return text.find_first_of("=+-@\t\r'") == 0;
}

/// A finite decimal number, with a point and no grouping.
[[nodiscard]] std::optional<double> plain_number(std::string_view text);

}  // namespace milkrun::planner
