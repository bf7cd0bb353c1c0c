#include "milkrun/planner/input/table/number_formats.hpp"

#include <algorithm>
#include <array>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t max_padded_digits = 30;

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

}  // namespace

NumberFormat format_of_code(std::string_view code) {
    if (code.size() <= max_padded_digits && code.find_first_not_of('0') == std::string_view::npos)
        return {.padded_digits = code.size()};
    const std::string letters = placeholders_in(code);
    if (letters.find_first_of("0123456789") == 0) return {};  // Such as 0.0 h, with its unit unquoted.
    const bool has_time = letters.find_first_of("hs") != std::string::npos;
    const bool has_date = letters.find_first_of("dy") != std::string::npos;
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
