#include "milkrun/planner/input/scenario/yaml_text.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/planner/support/utf16.hpp"

namespace milkrun::planner {
namespace {

/// Far above the limit on nesting, since the screen also counts brackets within text.
constexpr std::size_t max_open_brackets = 100 * limits::nesting;
constexpr std::string_view unit_escape = "\\u";
constexpr std::size_t unit_escape_size = unit_escape.size() + utf16_digits;

/// 0 unless the text starts with an escape such as \ud83e.
char32_t unit_at(std::string_view text) {
    return text.starts_with(unit_escape) ? utf16_unit(text.substr(unit_escape.size())).value_or(0) : 0;
}

std::size_t closing_quote(std::string_view text, std::size_t start) {
    const char mark = text[start];
    for (std::size_t at = start + 1; at < text.size(); ++at) {
        const bool escapes = mark == '"' ? text[at] == '\\' : text.substr(at).starts_with("''");
        if (escapes) {
            ++at;
        } else if (text[at] == mark) {
            return at;
        }
    }
    return std::string_view::npos;
}

}  // namespace

void screen_yaml(const std::string& name, std::string_view text) {
    const bool flow = text.starts_with('{');
    int line = 0;
    for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
        ++line;
        const std::size_t content = std::min(text.find_first_not_of(" \t", at), text.size());
        if (flow || content == text.size() || text[content] == '\n' || text[content] == '#') continue;
        if (text.substr(at, content - at).find('\t') != std::string_view::npos) {
            throw InputError(place_in(name, line),
                             "this line is indented with a tab, which YAML does not allow. Use spaces.");
        }
    }
    std::size_t depth = 0;
    for (const char letter : text) {
        if ((letter == ']' || letter == '}') && depth > 0) --depth;
        if (letter == '[' || letter == '{') ++depth;
        if (depth > max_open_brackets) {
            throw InputError(name,
                             fmt::format("values are nested past the limit of {} levels. Check the brackets.",
                                         limits::nesting));
        }
    }
}

void join_escaped_halves(std::string& text) {
    if (text.find(unit_escape) == std::string::npos) return;
    std::string joined_text;
    for (std::string_view rest = text; !rest.empty();) {
        const char32_t high = unit_at(rest);
        const auto code =
            is_half(high) ? joined_halves(high, unit_at(rest.substr(unit_escape_size))) : std::nullopt;
        const std::string_view taken =
            rest.substr(0, code ? 2 * unit_escape_size : 1 + std::size_t{rest.starts_with('\\')});
        joined_text += code ? fmt::format("\\U{:08X}", std::uint32_t{*code}) : taken;
        rest.remove_prefix(taken.size());
    }
    text = std::move(joined_text);
}

std::string with_whole_characters(std::string_view scalar) {
    std::string text;
    while (!scalar.empty()) {
        const std::size_t valid = valid_utf8_length(scalar);
        text += scalar.substr(0, valid);
        if (valid == scalar.size()) break;
        append_code_point(text, static_cast<unsigned char>(scalar[valid]));
        scalar.remove_prefix(valid + 1);
    }
    return text;
}

bool is_open_quote(std::string_view text, std::size_t start) {
    if (start >= text.size() || (text[start] != '"' && text[start] != '\'')) return false;
    const std::size_t end = closing_quote(text, start);
    if (end == std::string_view::npos) return true;
    const Words lines = split(text.substr(start, end - start), '\n');
    if (lines.size() == 1) return false;
    // Text that goes on over several lines is indented further than its key.
    const std::size_t line_start = text.rfind('\n', start) + 1;
    const std::size_t key_column = text.find_first_not_of(" -", line_start) - line_start;
    for (const std::string_view line : std::span(lines).subspan(1)) {
        const bool has_key = line.find(": ") != std::string_view::npos || line.ends_with(':');
        if (has_key && line.find_first_not_of(' ') <= key_column) return true;
    }
    return false;
}

}  // namespace milkrun::planner
