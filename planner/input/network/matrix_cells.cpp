#include "milkrun/planner/input/network/matrix_cells.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"
#include "milkrun/planner/input/time/hours.hpp"

namespace milkrun::planner {

using routing::infinity;

SiteLabels::SiteLabels(const MatrixSites& sites) : sites_(sites) {
    for (std::size_t index = 0; index < sites.ids.size(); ++index) indices_.emplace(sites.ids[index], index);
}

std::optional<std::size_t> SiteLabels::find(std::string_view label) const {
    for (const std::string_view form : {label, without_formula_guard(label)}) {
        if (const auto found = indices_.find(form); found != indices_.end()) return found->second;
    }
    for (std::size_t depot = 0; depot < sites_.depots && !label.empty(); ++depot) {
        if (folded(label) == folded(sites_.ids[depot])) return depot;
    }
    return std::nullopt;
}

void SiteLabels::require_all(const std::vector<bool>& found, std::string_view part, const std::string& file,
                             Diagnostics& diagnostics) const {
    constexpr std::size_t max_listed_ids = 50;
    std::vector<std::string> missing;
    for (std::size_t index = 0; index < found.size(); ++index) {
        if (!found[index]) missing.push_back(quote(sites_.ids[index]));
    }
    if (missing.empty()) return;
    std::string remedy =
        sites_.numbered ? "The retailers' table has no ids, so name their column with retailers.columns.id"
                        : "Label it with each site's id";
    if (!found.front() && sites_.depots == 1) remedy += ", and set depot.id to the depot's label";
    diagnostics.error(file, fmt::format("there is no {} for {}. {}.", part,
                                        inventory::some_of(missing, max_listed_ids), remedy));
}

void SiteLabels::check_numbered(bool has_other_labels, const std::string& file,
                                Diagnostics& diagnostics) const {
    if (!sites_.numbered) return;
    constexpr const char* remedy = "Name the column that holds these labels with retailers.columns.id.";
    if (has_other_labels) {
        diagnostics.error(
            file, fmt::format("its sites are known by their labels, but the retailers' table has no ids. {}",
                              remedy));
    } else {
        diagnostics.warn(
            file,
            fmt::format(
                "the retailers' table has no ids, so its rows must be in the order of the labels 1, 2, 3. {}",
                remedy));
    }
}

MeasureReader::MeasureReader(const Table& table, const TableOptions& options,
                             const std::vector<std::size_t>& columns, Measure measure,
                             std::string_view heading, Diagnostics& diagnostics)
    : table_(table),
      measure_(measure),
      per_hour_(unit_in(heading, units_in_an_hour).value_or(1)),
      numbers_(table, options, columns, true, diagnostics),
      diagnostics_(diagnostics) {}

double MeasureReader::read(std::size_t row, std::size_t column) {
    const std::string_view cell = table_.cell(row, column);
    if (cell.empty() || !is_digit(cell.back())) {
        if (is_missing(cell) || is_among(folded(cell), {"inf", "infinity"})) return infinity;
        if (cell == "#N/A") {
            diagnostics_.warn(table_.file(),
                              "cells with #N/A were read as no road. If there is one, fill them in.");
            return infinity;
        }
    }
    return measure_ == Measure::time ? read_time(row, column) : read_distance(row, column);
}

double MeasureReader::read_distance(std::size_t row, std::size_t column) {
    if (numbers_.peek(row, column) > limits::largest_number) {
        diagnostics_.warn(
            table_.file(),
            "distances past 1e18 look like placeholders, and were read as no road. Leave such cells empty.");
        return infinity;
    }
    return numbers_.read(row, column, Range::not_negative, "the distance").value_or(infinity);
}

double MeasureReader::read_time(std::size_t row, std::size_t column) {
    const std::string_view cell = table_.cell(row, column);
    const double number = plain_number(cell).value_or(-1);
    if (number >= 0 && !is_moment(table_.kind(row, column)))
        return number > limits::largest_number ? infinity : number / per_hour_;
    const Reading<double> hours = duration_in(table_, row, column, per_hour_);
    if (!hours.value)
        diagnostics_.error(table_.place(row), fmt::format("the time {} {}", quote(cell), hours.fault));
    return hours.value.value_or(infinity);
}

}  // namespace milkrun::planner
