#include "milkrun/planner/output/spreadsheets.hpp"

#include <fmt/core.h>

#include <iterator>

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/support/text.hpp"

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
    if (!is_ascii(text)) text.insert(0, "\uFEFF");
    return text;
}

}  // namespace milkrun::planner
