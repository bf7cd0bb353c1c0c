#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun::planner {

using Words = std::vector<std::string_view>;

[[nodiscard]] bool is_ascii(std::string_view text);
/// The length of the longest start of the text that is valid UTF-8.
[[nodiscard]] std::size_t valid_utf8_length(std::string_view text);

void append_code_point(std::string& to, char32_t code);
/// Appends UTF-8 text without the space around it. No-break spaces become plain ones, and
/// zero-width marks go.
void append_tidy(std::string& to, std::string_view text);
[[nodiscard]] std::string tidy(std::string_view text);

/// For comparing names: case-folded and composed (NFC), without spaces and ASCII punctuation. Bytes that
/// are not UTF-8 stay as they are. Of a text that is far too long for a name, only the ASCII is folded.
[[nodiscard]] std::string folded(std::string_view text);
/// A heading folded, and without a unit in brackets behind it.
[[nodiscard]] std::string heading_key(std::string_view heading);
[[nodiscard]] bool is_among(std::string_view word, std::initializer_list<std::string_view> words);
/// The same for words that are parted by spaces.
[[nodiscard]] bool is_listed(std::string_view word, std::string_view words);
[[nodiscard]] constexpr bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// With control characters as spaces, so that a user's text cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);
/// The columns that text takes in a terminal: two for a wide character, none for a combining mark, and one
/// for a byte that is not UTF-8.
[[nodiscard]] std::size_t width(std::string_view text);
/// At most `most` columns, ending in "..." if any were cut. A character keeps its marks, or goes with them.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t most);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string joined(std::span<const std::string> parts, std::string_view separator);
[[nodiscard]] std::string joined(std::span<const std::string_view> parts, std::string_view separator);
void replace_all(std::string& text, std::string_view from, std::string_view to);
/// A path's extension in lower case, with its dot.
[[nodiscard]] std::string extension_of(std::string_view path);

/// Whether text in a CSV file needs an apostrophe in front, lest a spreadsheet take it for a formula.
/// Text that starts with an apostrophe gets one too, so that the guard can always be undone.
[[nodiscard]] inline bool needs_formula_guard(std::string_view text) {
    return text.find_first_of("=+-@\t\r'") == 0;
}

/// The text without that apostrophe, if it has one.
[[nodiscard]] inline std::string_view without_formula_guard(std::string_view text) {
    return text.starts_with('\'') && needs_formula_guard(text.substr(1)) ? text.substr(1) : text;
}

/// A finite decimal number, with a point and no grouping.
[[nodiscard]] std::optional<double> plain_number(std::string_view text);

}  // namespace milkrun::planner
