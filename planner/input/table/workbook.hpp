#pragma once

#include <memory>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/input/table/number_formats.hpp"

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
    /// The grid's lines are the sheet's row numbers.
    [[nodiscard]] Grid read(const Worksheet& sheet);

private:
    /// Empty if the workbook has no such part.
    [[nodiscard]] std::string unpack(const std::string& part);
    void read_strings(const std::string& part);
    void read_styles(const std::string& part);

    File file_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
    std::vector<Worksheet> sheets_;
    std::vector<std::string> strings_;
    std::vector<NumberFormat> formats_;  ///< By cell style.
};

}  // namespace milkrun::planner
