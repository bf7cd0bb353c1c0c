#include "milkrun/planner/input/files.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/text.hpp"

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
    std::array<char, 65536> buffer{};
    char* in = file.bytes.data();
    for (std::size_t left = file.bytes.size(); left > 0;) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        if (iconv(opened, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG)
            return std::nullopt;
        text.append(buffer.data(), out);
    }
    return text;
}

/// The encoding that the bytes themselves declare; empty if they do not.
std::string marked_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
    if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 256);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < 2 * pairs; ++at) zeros.at(at % 2) += bytes[at] == 0 ? 1 : 0;
    if (zeros[1] > pairs / 4 && zeros[0] < zeros[1] / 4 + 1) return "UTF-16LE";
    return zeros[0] > pairs / 4 && zeros[1] < zeros[0] / 4 + 1 ? "UTF-16BE" : "";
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
    if (const auto size = std::filesystem::file_size(path, unknown); !unknown) {
        if (size > max_bytes) throw too_large();
        file.bytes.reserve(size);
    }
    std::array<char, 65536> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
        if (file.bytes.size() + count > max_bytes) throw too_large();
        file.bytes.append(buffer.data(), count);
    }
    if (std::ferror(stream.get()) != 0) throw failure();
    return file;
}

std::size_t valid_utf8_length(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto lead = static_cast<unsigned char>(text[at]);
        if (lead < 0x80) continue;
        const unsigned more = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
        if (lead < 0xC2 || lead > 0xF4 || at + more >= text.size()) return at;
        unsigned code = lead & (0x3FU >> more);
        for (const unsigned char byte : text.substr(at + 1, more)) {
            if ((byte & 0xC0U) != 0x80U) return at;
            code = code << 6U | (byte & 0x3FU);
        }
        if (code < std::array{0x80U, 0x800U, 0x10000U}.at(more - 1) || code > 0x10FFFF ||
            (code >= 0xD800 && code < 0xE000))
            return at;
        at += more;
    }
    return text.size();
}

std::string decode(File file, Diagnostics& diagnostics, const std::string& encoding,
                   std::string_view encoding_key) {
    std::string known = marked_encoding(file.bytes);
    if (known.empty()) known = encoding;
    std::string text;
    if (known.empty()) {
        text = valid_utf8_length(file.bytes) == file.bytes.size()
                   ? std::move(file.bytes)
                   : guess_code_page(file, diagnostics, encoding_key);
    } else if (auto converted = convert(file, known);
               converted && valid_utf8_length(*converted) == converted->size()) {
        text = std::move(*converted);
    } else {
        throw InputError(file.name,
                         fmt::format("is not valid {}. Save it again as UTF-8.", printable(known)));
    }
    while (!text.empty() && (text.back() == '\0' || text.back() == '\x1A'))
        text.pop_back();  // Old end-of-file marks.
    if (text.find('\0') != std::string::npos)
        throw InputError(file.name, "is not a text file. Save it as UTF-8 text, or a table as .xlsx.");
    if (text.starts_with("\uFEFF")) text.erase(0, 3);
    replace_all(text, "\r\n", "\n");
    std::replace(text.begin(), text.end(), '\r', '\n');
    return text;
}

}  // namespace milkrun::planner
