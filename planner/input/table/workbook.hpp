#pragma once

#include <memory>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/table/worksheet.hpp"

struct zip;

namespace milkrun::planner {

/// An .xlsx file: a zip archive of XML parts, with one for each sheet and one for the texts that they share.
/// A sheet is unpacked only when it is read. Formulas give the values that were last saved with them.
class Workbook {
public:
    /// Throws InputError if the file is no workbook, or unpacks past the limit.
    explicit Workbook(File file);

    struct Worksheet {
        std::string name;
        std::string part;
        bool hidden = false;
    };

    [[nodiscard]] const std::vector<Worksheet>& sheets() const { return sheets_; }
    [[nodiscard]] Grid read(const Worksheet& sheet);

private:
    struct Relation {
        std::string id;
        std::string type;
        std::string part;
    };

    /// The parts that a part refers to; with no name, those of the archive itself.
    [[nodiscard]] std::vector<Relation> relations_of(const std::string& part);
    /// Empty if the workbook has no such part.
    [[nodiscard]] std::string unpack(const std::string& part);
    void read_strings(const std::string& part);
    void read_styles(const std::string& part);

    File file_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
    std::vector<Worksheet> sheets_;
    SharedParts shared_;
};

}  // namespace milkrun::planner
