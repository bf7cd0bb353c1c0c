#include "milkrun/planner/input/files.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using namespace std::string_view_literals;

/// None if the bytes are not in that encoding.
std::optional<std::string> convert(File& file, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {  // NOLINT(*-reinterpret-cast): how iconv fails.
        throw InputError(
            file.name, fmt::format("the encoding {} is not known. Use a name such as windows-1250 or utf-16.",
                                   quote(encoding)));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    std::array<char, limits::chunk_bytes> buffer{};
    char* in = file.bytes.data();
    for (std::size_t left = file.bytes.size(); left > 0;) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        const bool stopped = iconv(opened, &in, &left, &out, &room) == static_cast<std::size_t>(-1);
        if (stopped && errno != E2BIG) return std::nullopt;
        text.append(buffer.data(), out);
    }
    // Some encodings hold back their last letter, since an accent may follow it.
    char* out = buffer.data();
    std::size_t room = buffer.size();
    iconv(opened, nullptr, nullptr, &out, &room);
    text.append(buffer.data(), out);
    return text;
}

/// The encoding that the bytes themselves declare; empty if they do not.
std::string marked_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
    if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    constexpr std::size_t max_sampled_pairs = 256;
    const std::size_t pairs = std::min(bytes.size() / 2, max_sampled_pairs);
    std::size_t first_zeros = 0;
    std::size_t second_zeros = 0;
    for (std::size_t pair = 0; pair < pairs; ++pair) {
        if (bytes[2 * pair] == 0) ++first_zeros;
        if (bytes[2 * pair + 1] == 0) ++second_zeros;
    }
    const auto prevail = [&](std::size_t zeros, std::size_t others) {
        return zeros > pairs / 4 && others <= zeros / 4;
    };
    if (prevail(second_zeros, first_zeros)) return "UTF-16LE";
    return prevail(first_zeros, second_zeros) ? "UTF-16BE" : "";
}

std::string guess_code_page(File& file, Diagnostics& diagnostics, std::string_view key) {
    const auto valid = static_cast<std::ptrdiff_t>(valid_utf8_length(file.bytes));
    const auto line = 1 + std::count(file.bytes.begin(), file.bytes.begin() + valid, '\n');
    diagnostics.warn(
        place_in(file.name, static_cast<int>(line)),
        fmt::format(
            "this is not UTF-8, so it was read as Windows-1252. If names look wrong, {}save it as UTF-8.",
            key.empty() ? "" : fmt::format("set {} (such as windows-1250) or ", key)));
    auto text = convert(file, "WINDOWS-1252");
    return text ? std::move(*text) : *convert(file, "ISO-8859-1");
}

std::string in_utf8(File& file, Diagnostics& diagnostics, const std::string& encoding,
                    std::string_view encoding_key) {
    std::string known = marked_encoding(file.bytes);
    if (known.empty()) known = encoding;
    if (known.empty()) {
        if (valid_utf8_length(file.bytes) == file.bytes.size()) return std::move(file.bytes);
        return guess_code_page(file, diagnostics, encoding_key);
    }
    std::optional<std::string> converted = convert(file, known);
    if (converted && valid_utf8_length(*converted) == converted->size()) return std::move(*converted);
    throw InputError(file.name, fmt::format("is not valid {}. Save it again as UTF-8.", printable(known)));
}

/// In place, since the text may fill much of the memory.
void unify_line_endings(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '\r' && text[at + 1] == '\n') continue;
        text[kept] = letter == '\r' ? '\n' : letter;
        ++kept;
    }
    text.resize(kept);
}

}  // namespace

File read_file(const std::string& path, std::size_t max_bytes) {
    const auto failure = [&] {
        return InputError(
            path,
            fmt::format("cannot be read: {}. Check the path{}.", std::generic_category().message(errno),
                        path.find('\\') == std::string::npos ? "" : ", and write it with / in place of \\"));
    };
    const auto too_large = [&] {
        return InputError(
            path, fmt::format("is past the limit of {} MB for such a file. {}", max_bytes / limits::megabyte,
                              max_bytes == limits::scenario_bytes
                                  ? "Keep the retailers in a table of their own."
                                  : "Remove the columns or rows that are not needed."));
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!stream) throw failure();
    File file{path, {}};
    std::error_code unknown;
    const auto size = std::filesystem::file_size(path, unknown);
    if (!unknown) {
        if (size > max_bytes) throw too_large();
        file.bytes.reserve(size);
    }
    std::array<char, limits::chunk_bytes> buffer{};
    while (std::feof(stream.get()) == 0) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get());
        if (std::ferror(stream.get()) != 0) throw failure();
        if (file.bytes.size() + count > max_bytes) throw too_large();
        file.bytes.append(buffer.data(), count);
    }
    return file;
}

std::string decode(File file, Diagnostics& diagnostics, const std::string& encoding,
                   std::string_view encoding_key) {
    std::string text = in_utf8(file, diagnostics, encoding, encoding_key);
    while (!text.empty() && (text.back() == '\0' || text.back() == '\x1A'))
        text.pop_back();  // Old end-of-file marks.
    if (text.find('\0') != std::string::npos)
        throw InputError(file.name, "is not a text file. Save it as UTF-8 text, or a table as .xlsx.");
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    unify_line_endings(text);
    return text;
}

}  // namespace milkrun::planner
