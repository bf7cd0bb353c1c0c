#include "milkrun/planner/output/json_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

namespace {

constexpr std::size_t indent = 2;

}  // namespace

void JsonWriter::raw(std::string_view token) {
    if (!after_key_ && !open_.empty()) {
        if (!first_) text_ += ',';
        if (open_.back() == Layout::lines) {
            text_.append(1, '\n').append(indent * open_.size(), ' ');
        } else if (!first_) {
            text_ += ' ';
        }
    }
    after_key_ = false;
    first_ = false;
    text_ += token;
}

void JsonWriter::open(char bracket, Layout layout) {
    raw({&bracket, 1});
    open_.push_back(!open_.empty() && open_.back() == Layout::compact ? Layout::compact : layout);
    first_ = true;
}

void JsonWriter::close(char bracket) {
    if (open_.back() == Layout::lines && !first_)
        text_.append(1, '\n').append(indent * (open_.size() - 1), ' ');
    open_.pop_back();
    text_ += bracket;
    first_ = false;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    value(name);
    text_ += ": ";
    after_key_ = true;
    return *this;
}

void JsonWriter::value(std::string_view text) {
    raw("\"");
    if (std::all_of(text.begin(), text.end(), [](unsigned char byte) {
            return byte >= ' ' && byte < 0x80 && byte != '"' && byte != '\\' && byte != '<';
        })) {
        text_ += text;
        text_ += '"';
        return;
    }
    const bool valid = valid_utf8_length(text) == text.size();  // A file's name need not be.
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (letter == '"' || letter == '\\') text_ += '\\';
        if (byte < ' ' || letter == '<' || (byte >= 0x80 && !valid)) {
            text_ += fmt::format("\\u{:04x}", byte);
        } else {
            text_ += letter;
        }
    }
    text_ += '"';
}

void JsonWriter::value(double number) {
    if (!std::isfinite(number)) {
        null();
        return;
    }
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
    raw({digits.data(), end});
}

void JsonWriter::text_or_null(std::string_view text) {
    if (text.empty()) {
        null();
    } else {
        value(text);
    }
}

void JsonWriter::texts(const std::vector<std::string>& all) {
    array(Layout::lines, [&] {
        for (const std::string& text : all) value(text);
    });
}

}  // namespace milkrun::planner
