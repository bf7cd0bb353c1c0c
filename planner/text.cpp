#include "milkrun/planner/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace milkrun::planner {
namespace {

constexpr std::string_view spaces = " \t\r\n";

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::string_view trimmed(std::string_view text) {
    const auto is_space = [](char byte) {
        return byte <= ' ' && spaces.find(byte) != std::string_view::npos;
    };
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

}  // namespace

void append_tidy(std::string& to, std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; })) {
        to += trimmed(text);
        return;
    }
    std::string plain(text);
    for (const char* space : {"\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"})
        replace_all(plain, space, " ");
    for (const char* mark : {"\u200B", "\u200E", "\u200F", "\uFEFF"}) replace_all(plain, mark, "");
    to += trimmed(plain);
}

std::string tidy(std::string_view text) {
    std::string result;
    append_tidy(result, text);
    return result;
}

std::string folded(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool latin_capital = byte >= 0x80 && byte <= 0x9E && !result.empty() && result.back() == '\xC3';
        if (latin_capital || (byte >= 'A' && byte <= 'Z')) {
            result += static_cast<char>(byte + 0x20);
        } else if (byte >= 0x80 || (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9')) {
            result += letter;
        }
    }
    return result;
}

std::string printable(std::string_view text) {
    std::string result(text);
    std::replace_if(
        result.begin(), result.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
    return result;
}

std::size_t width(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

std::string shortened(std::string_view text, std::size_t most) {
    if (width(text) <= most) return std::string(text);
    std::size_t end = 0;
    for (std::size_t kept = 3; kept < most; ++kept) {
        for (++end; end < text.size() && continues_character(text[end]);) ++end;
    }
    return std::string(text.substr(0, end)) + "...";
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    std::size_t found = text.find(from);
    if (found == std::string::npos) return;
    std::string result;
    std::size_t done = 0;
    for (; found != std::string::npos; done = found + from.size(), found = text.find(from, done)) {
        result.append(text, done, found - done).append(to);
    }
    text = std::move(result.append(text, done));
}

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot == std::string_view::npos || path[dot] == '/' ? "" : '.' + folded(path.substr(dot));
}

std::optional<double> plain_number(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    double value = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value + 0.0;  // Minus zero becomes zero.
}

}  // namespace milkrun::planner
