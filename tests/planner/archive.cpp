#include "planner/archive.hpp"

#include <zip.h>

#include <vector>

namespace milkrun::planner {

std::string workbook_of(const std::string& rows, const std::string& strings, const std::string& styles,
                        const WorkbookLayout& layout) {
    const std::string& folder = layout.folder;
    const std::vector<std::pair<std::string, std::string>> parts{
        {"_rels/.rels", R"(<Relationships><Relationship Type="/officeDocument" Target=")" + folder +
                            R"(workbook.xml"/></Relationships>)"},
        {folder + "workbook.xml", R"(<x:workbook><x:sheets><x:sheet name="Data" r:id="1"/></x:sheets>)" +
                                      layout.in_workbook + "</x:workbook>"},
        {folder + "_rels/workbook.xml.rels",
         R"(<Relationships><Relationship Id="1" Target="/data.xml"/><Relationship Type="/sharedStrings" Target="strings.xml"/>)"
         R"(<Relationship Type="/styles" Target="./styles.xml"/></Relationships>)"},
        {"data.xml", "<worksheet><sheetData>" + rows + "</sheetData>" + layout.in_sheet + "</worksheet>"},
        {folder + "strings.xml", "<sst>" + strings + "</sst>"},
        {folder + "styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
    zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, text] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
        zip_set_file_compression(archive, index, text.size() > 100'000 ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                 text.size() > 100'000 ? 1 : 0);
    }
    zip_close(archive);
    zip_stat_t status{};
    zip_source_stat(memory, &status);
    std::string bytes(status.size, '\0');
    zip_source_open(memory);
    zip_source_read(memory, bytes.data(), bytes.size());
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

}  // namespace milkrun::planner
