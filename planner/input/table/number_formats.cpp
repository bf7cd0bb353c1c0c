#include "milkrun/planner/input/table/number_formats.hpp"

#include <algorithm>
#include <array>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t max_padded_digits = 30;

// In a pattern.
constexpr char padded_digit = '\1';
constexpr char optional_digit = '\2';

struct BuiltIn {
    int first = 0;
    int last = 0;
    CellKind kind = CellKind::number;
};

/// Those from 27 to 36 and from 50 on are East Asian.
constexpr std::array<BuiltIn, 8> built_in{{{14, 17, CellKind::date},
                                           {18, 21, CellKind::time},
                                           {22, 22, CellKind::date_and_time},
                                           {27, 31, CellKind::date},
                                           {32, 35, CellKind::time},
                                           {36, 36, CellKind::date},
                                           {45, 47, CellKind::time},
                                           {50, 58, CellKind::date}}};

/// The letters that stand for parts of the number: not literal text, colours or locales.
std::string placeholders_in(std::string_view code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char letter = code[at];
        if (letter == '\\' || letter == '_' || letter == '*') {
            ++at;
        } else if (letter == '"' || letter == '[') {
            const std::size_t end = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
            const std::string_view inside = code.substr(at + 1, end - at - 1);
            const bool is_elapsed = letter == '[' && inside.find_first_not_of("hHmMsS") == std::string::npos;
            if (is_elapsed) letters += 'h';
            at = end;
        } else {
            letters += letter;
        }
    }
    return folded(letters);
}

/// Empty unless the code has only digits and literal text.
std::string pattern_of(std::string_view code) {
    std::string pattern;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const char letter = code[at];
        if (letter == '"') {
            const std::size_t end = std::min(code.find('"', at + 1), code.size());
            pattern += code.substr(at + 1, end - at - 1);
            at = end;
        } else if (letter == '\\') {
            ++at;
            pattern += code.substr(at, 1);
        } else if (letter == '0' || letter == '#') {
            pattern += letter == '0' ? padded_digit : optional_digit;
        } else if (std::string_view("-() ").find(letter) != std::string_view::npos) {
            pattern += letter;
        } else {
            return {};
        }
    }
    const bool has_digits = pattern.find_first_of({padded_digit, optional_digit}) != std::string::npos;
    return has_digits && valid_utf8_length(pattern) == pattern.size() ? pattern : "";
}

}  // namespace

std::string NumberFormat::label_of(std::string_view digits) const {
    const std::size_t first = pattern.find_first_of({padded_digit, optional_digit});
    std::string label;
    for (std::size_t at = pattern.size(); at-- > 0;) {
        if (pattern[at] != padded_digit && pattern[at] != optional_digit) {
            label.insert(0, 1, pattern[at]);
        } else if (!digits.empty()) {
            const std::size_t left =
                at == first ? 0 : digits.size() - 1;  // The first mark takes all that remain.
            label.insert(0, digits.substr(left));
            digits = digits.substr(0, left);
        } else if (pattern[at] == padded_digit) {
            label.insert(0, 1, '0');
        }
    }
    return tidy(label);
}

NumberFormat format_of_code(std::string_view code) {
    if (code.size() <= max_padded_digits && code.find_first_not_of('0') == std::string_view::npos)
        return {.padded_digits = code.size()};
    if (std::string pattern = pattern_of(code); !pattern.empty()) return {.pattern = std::move(pattern)};
    const std::string letters = placeholders_in(code);
    if (letters.find_first_of("0123456789") == 0) return {};  // Such as 0.0 h, with its unit unquoted.
    const bool has_time = letters.find_first_of("hs") != std::string::npos;
    const bool has_date = letters.find_first_of("dy") != std::string::npos || letters.starts_with("mmm");
    if (has_time) return {has_date ? CellKind::date_and_time : CellKind::time};
    return {has_date ? CellKind::date : CellKind::number};
}

NumberFormat built_in_format(int id) {
    for (const BuiltIn& formats : built_in) {
        if (id >= formats.first && id <= formats.last) return {formats.kind};
    }
    return {};
}

}  // namespace milkrun::planner
