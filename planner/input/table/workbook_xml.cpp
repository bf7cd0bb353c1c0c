#include "milkrun/planner/input/table/workbook_xml.hpp"

#include <algorithm>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/planner/support/utf16.hpp"

namespace milkrun::planner::xlsx {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();

/// The UTF-16 unit of the escape that the text starts with.
std::optional<char32_t> escaped_unit(std::string_view text) {
    if (!text.starts_with("_x") || text.size() < escape_size || text[escape_size - 1] != '_')
        return std::nullopt;
    return utf16_unit(text.substr(2));
}

}  // namespace

InputError damaged(const std::string& file) {
    return {file,
            "is not an .xlsx workbook, or is damaged. Open it in a spreadsheet program and save it as .xlsx "
            "or CSV."};
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    std::copy_if(parent.begin(), parent.end(), std::back_inserter(found),
                 [&](pugi::xml_node node) { return local(node.name()) == name; });
    return found;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node node) { return local(node.name()) == name; });
}

Xml::Xml(std::string text, const std::string& file) : text_(std::move(text)) {
    const auto tags =
        std::count_if(text_.begin(), text_.end(), [](char letter) { return letter == '<' || letter == '='; });
    if (tags > limits::workbook_tags)
        throw InputError(file, "is past the limit on a workbook's size. Save the sheet as CSV.");
    if (text_.empty()) return;
    const unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single;
    const pugi::xml_parse_result parsed = document_.load_buffer_inplace(text_.data(), text_.size(), options);
    if (!parsed) throw damaged(file);
}

std::string unescaped(std::string_view raw, const std::string& file) {
    constexpr char32_t replacement = 0xFFFD;
    std::string text;
    while (!raw.empty()) {
        std::optional<char32_t> code = escaped_unit(raw);
        if (!code) {
            text += raw.front();
            raw.remove_prefix(1);
            continue;
        }
        raw.remove_prefix(escape_size);
        if (is_half(*code)) {
            code = joined_halves(*code, escaped_unit(raw).value_or(0));
            if (code) raw.remove_prefix(escape_size);
        }
        if (code != U'\0' && code != U'\r') append_code_point(text, code.value_or(replacement));
    }
    if (valid_utf8_length(text) < text.size()) throw damaged(file);
    return text;
}

std::string text_of(pugi::xml_node item, const std::string& file) {
    std::string raw = child(item, "t").child_value();
    for (const pugi::xml_node run : children(item, "r")) raw += child(run, "t").child_value();
    return unescaped(raw, file);
}

}  // namespace milkrun::planner::xlsx
