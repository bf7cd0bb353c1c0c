#include "milkrun/planner/output/json_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

void JsonWriter::raw(std::string_view token) {
    if (!std::exchange(after_key_, false) && !open_.empty()) {
        if (!first_) text_ += ',';
        if (open_.back() == Layout::lines) {
            text_.append(1, '\n').append(2 * open_.size(), ' ');
        } else if (!first_) {
            text_ += ' ';
        }
    }
    first_ = false;
    text_ += token;
}

void JsonWriter::open(char bracket, Layout layout) {
    raw({&bracket, 1});
    open_.push_back(!open_.empty() && open_.back() == Layout::compact ? Layout::compact : layout);
    first_ = true;
}

void JsonWriter::close(char bracket) {
    if (open_.back() == Layout::lines && !first_) text_.append(1, '\n').append(2 * open_.size() - 2, ' ');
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
        text_.append(text) += '"';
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
    std::array<char, 32> digits{};
    raw(std::isfinite(number)
            ? std::string_view(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr)
            : "null");
}

void JsonWriter::texts(const std::vector<std::string>& all) {
    array(Layout::lines, [&] {
        for (const std::string& text : all) value(text);
    });
}

}  // namespace milkrun::planner
