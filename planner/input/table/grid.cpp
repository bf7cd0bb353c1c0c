#include "milkrun/planner/input/table/grid.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

[[noreturn]] void refuse(const std::string& file, std::size_t limit, const char* what) {
    throw InputError(
        file, fmt::format("is past the limit of {} {}. Remove the rows or columns that are not needed.",
                          limit, what));
}

}  // namespace

void Grid::add(std::string_view text, CellKind kind) {
    if (kinds_.size() >= limits::table_cells) refuse(file_, limits::table_cells, "cells");
    if (kinds_.size() - row_starts_.back() >= limits::table_columns)
        refuse(file_, limits::table_columns, "columns");
    if (text_.size() + text.size() > limits::file_bytes)
        refuse(file_, limits::file_bytes / limits::megabyte, "MB of text");
    append_tidy(text_, text);
    starts_.push_back(static_cast<std::uint32_t>(text_.size()));
    kinds_.push_back(kind);
}

void Grid::reserve(double times) {
    const auto grow = [&](auto& items, std::size_t limit) {
        items.reserve(std::min(static_cast<std::size_t>(double(items.size()) * times), limit + 1));
    };
    grow(text_, limits::file_bytes);
    grow(starts_, limits::table_cells);
    grow(kinds_, limits::table_cells);
    grow(row_starts_, limits::table_rows);
    grow(lines_, limits::table_rows);
}

void Grid::end_row(int line) {
    if (starts_[row_starts_.back()] == text_.size()) {
        starts_.resize(row_starts_.back() + 1);
        kinds_.resize(row_starts_.back());
        return;
    }
    if (rows() >= limits::table_rows) refuse(file_, limits::table_rows, "rows");
    row_starts_.push_back(static_cast<std::uint32_t>(kinds_.size()));
    lines_.push_back(line);
}

}  // namespace milkrun::planner
