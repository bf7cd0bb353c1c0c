#include "milkrun/planner/input/table/workbook.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>
#include <filesystem>
#include <map>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/workbook_xml.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

using xlsx::child;
using xlsx::children;
using xlsx::damaged;
using xlsx::Xml;

Workbook::Workbook(File file) : file_(std::move(file)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(file_.bytes.data(), file_.bytes.size(), 0, nullptr);
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        throw damaged(file_.name);
    }
    std::string main_part = "xl/workbook.xml";
    for (const Relation& relation : relations_of("")) {
        if (relation.type.ends_with("/officeDocument")) main_part = relation.part;
    }
    std::map<std::string, std::string, std::less<>> parts;
    for (const auto& [id, type, part] : relations_of(main_part)) {
        if (type.ends_with("/sharedStrings") && shared_.strings.empty()) read_strings(part);
        if (type.ends_with("/styles") && shared_.formats.empty()) read_styles(part);
        parts[id] = part;
    }
    const Xml book(unpack(main_part), file_.name);
    shared_.counts_from_1904 = child(book.root(), "workbookPr").attribute("date1904").as_bool();
    shared_.awaits_calculation = child(book.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const pugi::xml_node sheet : children(child(book.root(), "sheets"), "sheet")) {
        const auto id = sheet.find_attribute(
            [](pugi::xml_attribute attribute) { return xlsx::local(attribute.name()) == "id"; });
        const std::string_view state = sheet.attribute("state").value();
        sheets_.push_back({xlsx::unescaped(sheet.attribute("name").value(), file_.name), parts[id.value()],
                           !state.empty() && state != "visible"});
    }
    if (sheets_.empty()) throw damaged(file_.name);
}

std::vector<Workbook::Relation> Workbook::relations_of(const std::string& part) {
    const std::filesystem::path owner = part;
    const Xml listed(unpack((owner.parent_path() / "_rels" / owner.filename()).string() + ".rels"),
                     file_.name);
    std::vector<Relation> relations;
    for (const pugi::xml_node relation : children(listed.root(), "Relationship")) {
        std::string target = relation.attribute("Target").value();
        replace_all(target, "\\", "/");
        relations.push_back({relation.attribute("Id").value(), relation.attribute("Type").value(),
                             (owner.parent_path() / target).lexically_normal().relative_path().string()});
    }
    return relations;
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
        shared_.strings.push_back(xlsx::text_of(item, file_.name));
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
        shared_.formats.push_back(found != spelt_out.end() ? found->second : built_in_format(id));
    }
}

Grid Workbook::read(const Worksheet& sheet) {
    const std::string name =
        sheets_.size() > 1 ? fmt::format("{}[{}]", file_.name, printable(sheet.name)) : file_.name;
    return read_worksheet(name, unpack(sheet.part), shared_);
}

}  // namespace milkrun::planner
