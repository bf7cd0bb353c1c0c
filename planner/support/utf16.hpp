#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace milkrun::planner {

// Workbooks and JSON escape a character as UTF-16: four hexadecimal digits, or two such halves.

inline constexpr std::size_t utf16_digits = 4;

/// The number that the text starts with, in four hexadecimal digits.
[[nodiscard]] inline std::optional<char32_t> utf16_unit(std::string_view text) {
    constexpr int hexadecimal = 16;
    if (text.size() < utf16_digits) return std::nullopt;
    const std::string_view digits = text.substr(0, utf16_digits);
    unsigned unit = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), unit, hexadecimal);
    if (read.ptr != digits.data() + digits.size()) return std::nullopt;
    return unit;
}

inline constexpr char32_t first_high_half = 0xD800;
inline constexpr char32_t first_low_half = 0xDC00;
inline constexpr char32_t halves_of_a_kind = 0x400;

[[nodiscard]] constexpr bool is_half(char32_t unit) {
    return unit >= first_high_half && unit < first_low_half + halves_of_a_kind;
}

/// The character that two halves make, if they are such.
[[nodiscard]] constexpr std::optional<char32_t> joined_halves(char32_t high, char32_t low) {
    constexpr char32_t first_of_two_units = 0x10000;
    if (!is_half(high) || !is_half(low) || high >= first_low_half || low < first_low_half)
        return std::nullopt;
    return first_of_two_units + (high - first_high_half) * halves_of_a_kind + (low - first_low_half);
}

}  // namespace milkrun::planner
