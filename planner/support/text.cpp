#include "milkrun/planner/support/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <new>

namespace milkrun::planner {
namespace {

constexpr std::string_view spaces = " \t\r\n";

constexpr std::string_view ellipsis = "...";
/// Marks take no columns, so a limit on columns alone would let text of any length through.
constexpr std::size_t max_bytes_per_column = 32;

/// No name is longer, and putting a run of marks in order takes quadratic time.
constexpr std::size_t max_normalised_bytes = 1024;

bool is_ascii_byte(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

struct CodePoint {
    static constexpr utf8proc_int32_t replacement = 0xFFFD;

    utf8proc_int32_t code = replacement;
    std::size_t bytes = 1;
    bool valid = false;

    [[nodiscard]] std::size_t columns() const { return bytes == 1 ? 1 : utf8proc_charwidth(code); }
};

/// A byte that starts no valid sequence counts as one replacement character.
CodePoint first_code_point(std::string_view text) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t bytes = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
    if (bytes <= 0) return {};
    return {code, static_cast<std::size_t>(bytes), true};
}

/// The length of the first character as a reader sees it, with its marks: a grapheme cluster.
std::size_t first_character_bytes(std::string_view text) {
    CodePoint last = first_code_point(text);
    std::size_t end = last.bytes;
    utf8proc_int32_t state = 0;
    while (end < text.size()) {
        const CodePoint next = first_code_point(text.substr(end));
        const bool starts_another = utf8proc_grapheme_break_stateful(last.code, next.code, &state);
        if (starts_another) break;
        end += next.bytes;
        last = next;
    }
    return end;
}

/// Folds the ASCII in the text, and passes all other bytes through.
void append_folded_ascii(std::string& to, std::string_view text) {
    for (const char letter : text) {
        if (letter >= 'A' && letter <= 'Z') {
            to += static_cast<char>(letter - 'A' + 'a');
        } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
                   !is_ascii_byte(letter)) {
            to += letter;
        }
    }
}

void append_folded_unicode(std::string& to, std::string_view valid_text) {
    const auto options =
        static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    utf8proc_uint8_t* mapped = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(bytes_of(valid_text), std::ssize(valid_text), &mapped, options);
    const std::unique_ptr<void, void (*)(void*)> owner(mapped, std::free);
    if (size < 0) throw std::bad_alloc();
    append_folded_ascii(to, {reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(size)});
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

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char byte) { return is_ascii_byte(byte); });
}

std::size_t valid_utf8_length(std::string_view text) {
    std::size_t at = 0;
    while (at < text.size()) {
        if (is_ascii_byte(text[at])) {
            ++at;
            continue;
        }
        const CodePoint point = first_code_point(text.substr(at));
        if (!point.valid) break;
        at += point.bytes;
    }
    return at;
}

void append_code_point(std::string& to, char32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
    to.append(bytes.begin(), bytes.begin() + size);
}

void append_tidy(std::string& to, std::string_view text) {
    if (is_ascii(text)) {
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
    if (is_ascii(text) || text.size() > max_normalised_bytes) {
        append_folded_ascii(result, text);
        return result;
    }
    while (!text.empty()) {
        const std::size_t valid = valid_utf8_length(text);
        append_folded_unicode(result, text.substr(0, valid));
        const std::string_view stray_byte = text.substr(valid, 1);
        result += stray_byte;
        text.remove_prefix(valid + stray_byte.size());
    }
    return result;
}

std::string heading_key(std::string_view heading) {
    return folded(heading.substr(0, heading.find_first_of("([", 1)));
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_listed(std::string_view word, std::string_view words) {
    const Words listed = split(words, ' ');
    return !word.empty() && std::find(listed.begin(), listed.end(), word) != listed.end();
}

std::string printable(std::string_view text) {
    std::string result(text);
    std::replace_if(
        result.begin(), result.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
    return result;
}

std::size_t width(std::string_view text) {
    if (is_ascii(text)) return text.size();
    std::size_t columns = 0;
    while (!text.empty()) {
        const CodePoint point = first_code_point(text);
        columns += point.columns();
        text.remove_prefix(point.bytes);
    }
    return columns;
}

std::string shortened(std::string_view text, std::size_t most) {
    const std::size_t max_bytes = most * max_bytes_per_column;
    if (text.size() <= max_bytes && width(text) <= most) return std::string(text);
    std::string kept;
    std::size_t columns = ellipsis.size();
    while (!text.empty()) {
        const std::string_view character = text.substr(0, first_character_bytes(text));
        columns += width(character);
        if (columns > most || kept.size() + character.size() > max_bytes) break;
        kept += character;
        text.remove_prefix(character.size());
    }
    return kept.append(ellipsis);
}

std::string joined(std::span<const std::string_view> parts, std::string_view separator) {
    std::string text;
    for (std::size_t at = 0; at < parts.size(); ++at) {
        if (at > 0) text += separator;
        text += parts[at];
    }
    return text;
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
    return joined(Words(parts.begin(), parts.end()), separator);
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
    while (found != std::string::npos) {
        result.append(text, done, found - done).append(to);
        done = found + from.size();
        found = text.find(from, done);
    }
    result.append(text, done);
    text = std::move(result);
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
