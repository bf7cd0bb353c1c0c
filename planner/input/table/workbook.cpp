#include "milkrun/planner/input/table/workbook.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <pugixml.hpp>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();
constexpr std::size_t max_column_letters = 4;
constexpr int max_row_number = 100'000'000;

InputError damaged(const std::string& file) {
    return {file,
            "is not an .xlsx workbook, or is damaged. Open it in a spreadsheet program and save it as .xlsx "
            "or CSV."};
}

/// Writers differ in the namespace prefixes that they use.
std::string_view local(std::string_view name) {
    return name.substr(name.find(':') + 1);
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

class Xml {
public:
    Xml(std::string text, const std::string& file) : text_(std::move(text)) {
        const auto tags = std::count_if(text_.begin(), text_.end(),
                                        [](char letter) { return letter == '<' || letter == '='; });
        if (tags > limits::workbook_tags) {
            throw InputError(file, "is past the limit on a workbook's size. Save the sheet as CSV.");
        }
        const unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single;
        if (text_.empty()) return;
        const pugi::xml_parse_result parsed =
            document_.load_buffer_inplace(text_.data(), text_.size(), options);
        if (!parsed) throw damaged(file);
    }
    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

private:
    std::string text_;
    pugi::xml_document document_;
};

/// The ASCII character of an escape such as _x000D_, if the text starts with one.
std::optional<char> escaped_character(std::string_view text) {
    constexpr std::string_view start = "_x00";
    constexpr int hexadecimal = 16;
    if (!text.starts_with(start) || text.size() < escape_size || text[escape_size - 1] != '_')
        return std::nullopt;
    const char* digits_end = &text[escape_size - 1];
    unsigned code = 0;
    const auto parsed = std::from_chars(&text[start.size()], digits_end, code, hexadecimal);
    if (parsed.ptr != digits_end || code >= 0x80) return std::nullopt;
    return static_cast<char>(code);
}

/// Plain or rich text, with the format's _x000D_ escapes for ASCII undone.
std::string text_of(pugi::xml_node item, const std::string& file) {
    std::string raw = child(item, "t").child_value();
    for (const pugi::xml_node run : children(item, "r")) raw += child(run, "t").child_value();
    std::string text;
    for (std::size_t at = 0; at < raw.size(); ++at) {
        const std::optional<char> escaped = escaped_character(std::string_view(raw).substr(at));
        if (!escaped) {
            text += raw[at];
            continue;
        }
        if (*escaped != '\0' && *escaped != '\r') text += *escaped;
        at += escape_size - 1;
    }
    if (valid_utf8_length(text) < text.size()) throw damaged(file);
    return text;
}

/// From 0 for a reference such as "AB12"; `next` if there is none.
std::size_t column_of(std::string_view reference, std::size_t next) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, max_column_letters)) {
        if (letter >= 'A' && letter <= 'Z') column = column * 26 + (letter - 'A' + 1);
    }
    return column == 0 ? next : column - 1;
}

/// A stored number as a person would see it: to a spreadsheet's 15 digits, with any leading zeros.
std::string shown(double value, std::size_t digits) {
    std::string text = fmt::format("{:.15g}", value);
    const bool padded = text.size() < digits && text.find_first_not_of("0123456789") == std::string::npos;
    return padded ? std::string(digits - text.size(), '0') + text : text;
}

}  // namespace

Workbook::Workbook(File file) : file_(std::move(file)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(file_.bytes.data(), file_.bytes.size(), 0, nullptr);
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        throw damaged(file_.name);
    }
    std::map<std::string, std::string, std::less<>> parts;
    const Xml relations(unpack("xl/_rels/workbook.xml.rels"), file_.name);
    for (const pugi::xml_node relation : children(relations.root(), "Relationship")) {
        const std::string target = relation.attribute("Target").value();
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        const std::string_view type = relation.attribute("Type").value();
        if (type.ends_with("/sharedStrings") && strings_.empty()) read_strings(part);
        if (type.ends_with("/styles") && formats_.empty()) read_styles(part);
        parts[relation.attribute("Id").value()] = part;
    }
    const Xml book(unpack("xl/workbook.xml"), file_.name);
    for (const pugi::xml_node sheet : children(child(book.root(), "sheets"), "sheet")) {
        const auto id = sheet.find_attribute(
            [](pugi::xml_attribute attribute) { return local(attribute.name()) == "id"; });
        const std::string_view state = sheet.attribute("state").value();
        sheets_.push_back(
            {sheet.attribute("name").value(), parts[id.value()], !state.empty() && state != "visible"});
        if (valid_utf8_length(sheets_.back().name) < sheets_.back().name.size()) throw damaged(file_.name);
    }
    if (sheets_.empty()) throw damaged(file_.name);
}

std::string Workbook::unpack(const std::string& part) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    std::string text;
    std::array<char, limits::chunk_bytes> buffer{};
    while (entry) {  // The sizes that an archive declares are not trusted.
        const zip_int64_t count = zip_fread(entry.get(), buffer.data(), buffer.size());
        if (count < 0) throw damaged(file_.name);
        if (count == 0) break;
        unpacked_ += count;
        if (unpacked_ > limits::unpacked_workbook_bytes) {
            throw InputError(file_.name,
                             fmt::format("unpacks past the limit of {} MB. Save the sheet as CSV.",
                                         limits::unpacked_workbook_bytes / limits::megabyte));
        }
        text.append(buffer.data(), count);
    }
    return text;
}

void Workbook::read_strings(const std::string& part) {
    const Xml strings(unpack(part), file_.name);
    for (const pugi::xml_node item : children(strings.root(), "si"))
        strings_.push_back(text_of(item, file_.name));
}

void Workbook::read_styles(const std::string& part) {
    const Xml styles(unpack(part), file_.name);
    std::map<int, NumberFormat> spelt_out;
    for (const pugi::xml_node format : children(child(styles.root(), "numFmts"), "numFmt"))
        spelt_out[format.attribute("numFmtId").as_int()] =
            format_of_code(format.attribute("formatCode").value());
    for (const pugi::xml_node style : children(child(styles.root(), "cellXfs"), "xf")) {
        const int id = style.attribute("numFmtId").as_int();
        const auto found = spelt_out.find(id);
        formats_.push_back(found != spelt_out.end() ? found->second : built_in_format(id));
    }
}

Grid Workbook::read(const Worksheet& sheet) {
    const Xml xml(unpack(sheet.part), file_.name);
    Grid grid(sheets_.size() > 1 ? fmt::format("{}[{}]", file_.name, printable(sheet.name)) : file_.name);
    const auto add = [&](pugi::xml_node cell) {
        const std::string_view type = cell.attribute("t").as_string("n");
        const std::string_view value = child(cell, "v").child_value();
        const std::size_t style = cell.attribute("s").as_uint();
        const std::optional<double> number = plain_number(value);
        if (valid_utf8_length(value) < value.size()) throw damaged(file_.name);
        if (type == "s" && number) {
            if (*number < 0 || *number >= double(strings_.size())) throw damaged(file_.name);
            grid.add(strings_[static_cast<std::size_t>(*number)]);
        } else if (type == "inlineStr") {
            grid.add(text_of(child(cell, "is"), file_.name));
        } else if (type == "b") {
            grid.add(value == "1" ? "TRUE" : "FALSE");
        } else if (type == "n" && number) {
            const NumberFormat format = style < formats_.size() ? formats_[style] : NumberFormat();
            grid.add(shown(*number, format.padded_digits), format.kind);
        } else {
            grid.add(type == "n" && value.empty() && !child(cell, "f").empty()
                         ? "=(formula without a saved value)"
                         : value);
        }
    };
    int line = 0;
    for (const pugi::xml_node row : children(child(xml.root(), "sheetData"), "row")) {
        line = std::clamp(row.attribute("r").as_int(line + 1), 1, max_row_number);
        std::size_t next = 0;
        for (const pugi::xml_node cell : children(row, "c")) {
            if (cell.first_child().empty() && !cell.attribute("r").empty()) continue;
            const std::size_t column = column_of(cell.attribute("r").value(), next);
            if (column < next) throw damaged(file_.name);
            for (; next < column; ++next) grid.add({});
            add(cell);
            ++next;
        }
        grid.end_row(line);
    }
    return grid;
}

}  // namespace milkrun::planner
