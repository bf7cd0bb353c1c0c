#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/scratch_file.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/planner/support/utf16.hpp"

namespace milkrun::planner {
namespace {

constexpr std::time_t fixed_creation_time = 946'684'800;  ///< So that the same plan gives the same bytes.
constexpr lxw_color_t heading_colour = 0xE8EEF4;
// Widths of columns, in characters.
constexpr std::size_t least_width = 8;
constexpr std::size_t most_width = 90;
constexpr std::size_t padding = 4;
constexpr std::size_t date_width = 14;
/// Smaller numbers keep the general format, which shows their digits.
constexpr double least_rounded = 0.01;

/// With the format's _xHHHH_ escapes for all that XML cannot hold, or that would be read as an escape.
std::string for_a_cell(std::string_view text) {
    std::string escaped;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        const auto byte = static_cast<unsigned char>(text[at]);
        const bool is_control = byte < ' ' && byte != '\n' && byte != '\t';
        const bool starts_escape = rest.starts_with("_x") && utf16_unit(rest.substr(2));
        // The library would write a text from <r> to </r> as markup.
        const bool starts_markup = at == 0 && rest.starts_with("<r>");
        escaped += is_control || starts_escape || starts_markup ? fmt::format("_x{:04X}_", byte)
                                                                : std::string(1, text[at]);
    }
    replace_all(escaped, "\uFFFE", "_xFFFE_");
    replace_all(escaped, "\uFFFF", "_xFFFF_");
    return escaped;
}

lxw_workbook* new_workbook(const ScratchFile& file) {
    std::string folder = file.folder();
    lxw_workbook_options options{};
    options.tmpdir = folder.data();
    return workbook_new_opt(file.path().c_str(), &options);
}

class WorkbookWriter {
public:
    explicit WorkbookWriter(const ScratchFile& file) : book_(new_workbook(file), lxw_workbook_free) {
        if (!book_) throw std::bad_alloc();
        lxw_doc_properties properties{};
        properties.created = fixed_creation_time;
        workbook_set_properties(book_.get(), &properties);
        format_set_bold(heading_);
        format_set_bg_color(heading_, heading_colour);
        format_set_indent(heading_, 1);
        format_set_indent(text_, 1);
        format_set_num_format(fraction_, "0.0000");
        format_set_num_format(date_, "ddd yyyy-mm-dd");
        format_set_num_format(decimal_, "#,##0.00");
    }

    void add(const Sheet& sheet) {
        lxw_worksheet* page = workbook_add_worksheet(book_.get(), sheet.name.c_str());
        std::vector<std::size_t> widths;
        lxw_row_t row = 0;
        sheet.rows([&](const Row& cells) {
            if (row >= max_sheet_rows)
                throw InputError(
                    sheet.name,
                    "this sheet has more rows than a workbook can hold. Write a .csv file instead.");
            widths.resize(std::max(widths.size(), cells.size()), least_width);
            for (std::size_t column = 0; column < cells.size(); ++column) {
                widths[column] =
                    std::max(widths[column], write(page, row, static_cast<lxw_col_t>(column), cells[column]));
            }
            ++row;
        });
        const auto columns = static_cast<lxw_col_t>(widths.size());
        for (lxw_col_t column = 0; column < columns; ++column) {
            worksheet_set_column(page, column, column, double(std::min(widths[column], most_width) + padding),
                                 nullptr);
        }
        worksheet_freeze_panes(page, 1, 0);
        worksheet_set_landscape(page);
        worksheet_fit_to_pages(page, 1, 0);
        if (sheet.name != "Summary")
            worksheet_autofilter(page, 0, 0, row - 1, static_cast<lxw_col_t>(columns - 1));
    }

    void close() {
        const lxw_error failure = workbook_close(book_.release());
        if (failure != LXW_NO_ERROR)
            throw InputError("the workbook",
                             fmt::format("cannot be put together: {} Make room in the temporary folder.",
                                         lxw_strerror(failure)));
    }

private:
    [[nodiscard]] lxw_format* format_for(double number) const {
        if (number == std::floor(number) || std::abs(number) < least_rounded) return nullptr;
        return std::abs(number) < 1 ? fraction_ : decimal_;
    }

    /// Returns about how many characters wide the cell is.
    std::size_t write(lxw_worksheet* page, lxw_row_t row, lxw_col_t column, const Cell& cell) {
        if (const auto* text = std::get_if<std::string>(&cell)) {
            const std::string escaped = for_a_cell(*text);
            const lxw_error failure =
                worksheet_write_string(page, row, column, escaped.c_str(), row == 0 ? heading_ : text_);
            if (failure != LXW_NO_ERROR) {
                throw InputError(quote(*text), "is too long for a workbook's cell. Shorten it.");
            }
            return width(*text);
        }
        if (const auto* number = std::get_if<double>(&cell)) {
            worksheet_write_number(page, row, column, *number, format_for(*number));
            return money(*number).size();
        }
        if (const auto* date = std::get_if<std::chrono::sys_days>(&cell)) {
            constexpr double unix_epoch = 25'569;  // As a spreadsheet counts days.
            worksheet_write_number(page, row, column, unix_epoch + double(date->time_since_epoch().count()),
                                   date_);
            return date_width;
        }
        return 0;
    }

    std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_;
    lxw_format* heading_ = workbook_add_format(book_.get());
    lxw_format* text_ = workbook_add_format(book_.get());
    lxw_format* fraction_ = workbook_add_format(book_.get());
    lxw_format* date_ = workbook_add_format(book_.get());
    lxw_format* decimal_ = workbook_add_format(book_.get());
};

}  // namespace

std::string workbook_bytes(const std::vector<Sheet>& sheets, const std::string& spare_folder) {
    const ScratchFile file(spare_folder);
    WorkbookWriter writer(file);
    for (const Sheet& sheet : sheets) writer.add(sheet);
    writer.close();
    return file.contents();
}

}  // namespace milkrun::planner
