#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>

#include "milkrun/planner/input/files.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/scratch_file.hpp"
#include "milkrun/planner/output/sheets.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {
namespace {

void append_csv_text(std::string& line, std::string text) {
    if (needs_formula_guard(text)) text.insert(0, 1, '\'');
    // Semicolons and tabs are quoted too, for spreadsheets that split at them.
    if (text.find_first_of(",;\t\"\r\n") != std::string::npos) {
        replace_all(text, "\"", "\"\"");
        text = '"' + text + '"';
    }
    line += text;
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
        properties.created = 946'684'800;  // A fixed date, so that the same plan gives the same bytes.
        workbook_set_properties(book_.get(), &properties);
        format_set_bold(heading_);
        format_set_bg_color(heading_, 0xE8EEF4);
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
            if (row >= LXW_ROW_MAX)
                throw InputError(
                    sheet.name,
                    "this sheet has more rows than a workbook can hold. Write a .csv file instead.");
            widths.resize(std::max(widths.size(), cells.size()), 8);
            for (std::size_t column = 0; column < cells.size(); ++column) {
                widths[column] =
                    std::max(widths[column], write(page, row, static_cast<lxw_col_t>(column), cells[column]));
            }
            ++row;
        });
        const auto columns = static_cast<lxw_col_t>(widths.size());
        for (lxw_col_t column = 0; column < columns; ++column) {
            worksheet_set_column(page, column, column, double(std::min<std::size_t>(widths[column], 90) + 4),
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
    /// Returns about how many characters wide the cell is.
    std::size_t write(lxw_worksheet* page, lxw_row_t row, lxw_col_t column, const Cell& cell) {
        if (const auto* text = std::get_if<std::string>(&cell)) {
            std::string escaped = *text;
            replace_all(escaped, "_x00", "_x005F_x00");  // Else it would be read as an escape.
            if (worksheet_write_string(page, row, column, escaped.c_str(), row == 0 ? heading_ : text_) !=
                LXW_NO_ERROR) {
                throw InputError(quote(*text), "is too long for a workbook's cell. Shorten it.");
            }
            return width(*text);
        }
        if (const auto* number = std::get_if<double>(&cell)) {
            const bool plain = *number == std::floor(*number) || std::abs(*number) < 0.01;
            worksheet_write_number(page, row, column, *number,
                                   plain ? nullptr : (std::abs(*number) < 1 ? fraction_ : decimal_));
            return money(*number).size();
        }
        if (const auto* date = std::get_if<std::chrono::sys_days>(&cell)) {
            constexpr double unix_epoch = 25'569;  // As a spreadsheet counts days.
            worksheet_write_number(page, row, column, unix_epoch + double(date->time_since_epoch().count()),
                                   date_);
            return 14;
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

std::string csv_text(const Sheet& sheet) {
    std::string text;
    sheet.rows([&](const Row& cells) {
        for (const Cell& cell : cells) {
            if (const auto* words = std::get_if<std::string>(&cell)) append_csv_text(text, *words);
            if (const auto* number = std::get_if<double>(&cell))
                fmt::format_to(std::back_inserter(text), "{}", *number);
            if (const auto* date = std::get_if<std::chrono::sys_days>(&cell)) text += iso_date(*date);
            text += &cell == &cells.back() ? '\n' : ',';
        }
    });
    // Excel needs the mark to read UTF-8. Plain ASCII goes without, for the sake of scripts.
    return std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte >= 0x80; })
               ? "\uFEFF" + text
               : text;
}

std::string workbook_bytes(const std::vector<Sheet>& sheets, const std::string& spare_folder) {
    const ScratchFile file(spare_folder);
    WorkbookWriter writer(file);
    for (const Sheet& sheet : sheets) writer.add(sheet);
    writer.close();
    return read_file(file.path(), std::numeric_limits<std::size_t>::max()).bytes;
}

}  // namespace milkrun::planner
