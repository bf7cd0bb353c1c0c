#include "milkrun/planner/input/network/pair_list.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/network/matrix_cells.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;

constexpr std::string_view origin_words =
    "from fromid origin originid orig source sourceid src start input inputid von";
constexpr std::string_view destination_words =
    "to toid destination destinationid dest target targetid dst end nach";
constexpr std::string_view distance_words =
    "distance dist length km kms kilometres kilometers mi mile miles m metres meters entfernung";
constexpr std::string_view time_words =
    "time traveltime duration h hours hrs min mins minutes s sec secs seconds dauer fahrzeit";

constexpr double unlisted = std::numeric_limits<double>::quiet_NaN();

std::vector<std::size_t> end_columns(const Table& table, std::string_view own, std::string_view other) {
    return columns_where(table, [&](std::size_t column) {
        return has_word(table.heading(column), own) && !has_word(table.heading(column), other);
    });
}

std::size_t value_column(const Table& table, Measure measure, std::size_t from, std::size_t to) {
    std::vector<std::size_t> found = measure_columns(table, measure);
    if (found.empty()) {
        const auto others =
            measure_columns(table, measure == Measure::time ? Measure::distance : Measure::time);
        found = columns_where(table, [&](std::size_t column) {
            return column != from && column != to && std::count(others.begin(), others.end(), column) == 0;
        });
    }
    if (found.size() == 1) return found.front();
    throw InputError(
        table.header_place(),
        fmt::format(
            "one column must hold the {0}. Head it \"{0}\", and no other like it. The columns are {1}.",
            noun_of(measure), listed_headings(table)));
}

void fill_in_unlisted(std::vector<double>& cells, const Words& ids, const std::string& file,
                      Diagnostics& diagnostics) {
    const std::size_t size = ids.size();
    std::int64_t mirrored = 0;
    std::int64_t absent = 0;
    std::string example;
    for (std::size_t from = 0; from < size; ++from) {
        cells[from * size + from] = 0;
        for (std::size_t to = 0; to < from; ++to) {
            double& there = cells[from * size + to];
            double& back = cells[to * size + from];
            if (!std::isnan(there) && !std::isnan(back)) continue;
            const bool is_absent = std::isnan(there) && std::isnan(back);
            absent += is_absent ? 1 : 0;
            mirrored += is_absent ? 0 : 1;
            if (is_absent && example.empty())
                example = fmt::format("{} and {}", quote(ids[to]), quote(ids[from]));
            there = is_absent ? routing::infinity : std::fmax(there, back);
            back = there;
        }
    }
    if (mirrored > 0)
        diagnostics.note(fmt::format("{} lists {} one way only. The way back was taken to be the same.", file,
                                     counted(mirrored, "pair")));
    if (absent > 0)
        diagnostics.warn(
            file, fmt::format("it has no row for {} of sites, such as {}. They were taken to have no road.",
                              counted(absent, "pair"), example));
}

}  // namespace

bool is_pair_heading(std::string_view cell) {
    return has_word(cell, origin_words) || has_word(cell, destination_words);
}

bool is_measure_heading(std::string_view cell) {
    return has_word(cell, distance_words) || has_word(cell, time_words);
}

std::vector<std::size_t> origin_columns(const Table& table) {
    if (table.columns() < 3 || end_columns(table, destination_words, origin_words).empty()) return {};
    return end_columns(table, origin_words, destination_words);
}

std::vector<std::size_t> measure_columns(const Table& table, Measure measure) {
    return columns_where(table, [&](std::size_t column) {
        const std::string_view heading = table.heading(column);
        const bool is_time = has_word(heading, time_words);
        return !is_pair_heading(heading) &&
               (measure == Measure::time ? is_time : !is_time && has_word(heading, distance_words));
    });
}

Matrix read_pair_list(const Table& table, const TableOptions& options, const MatrixSites& sites,
                      Measure measure, Diagnostics& diagnostics) {
    const SiteLabels labels(sites);
    const auto is_site = [&](std::string_view label) { return labels.find(label).has_value(); };
    const std::size_t origins = column_of_ids(table, origin_columns(table), is_site).value_or(0);
    const std::size_t destinations =
        column_of_ids(table, end_columns(table, destination_words, origin_words), is_site).value_or(0);
    const std::size_t values = value_column(table, measure, origins, destinations);
    MeasureReader reader(table, options, {values}, measure, table.heading(values), diagnostics);

    const std::size_t size = sites.ids.size();
    Matrix matrix{.cells = std::vector<double>(size * size, unlisted),
                  .names_its_measure = !measure_columns(table, measure).empty()};
    if (measure == Measure::distance) matrix.metres_in_unit = unit_in(table.heading(values), metres_in);
    std::vector<bool> found(size);
    bool has_other_labels = false;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const auto from = labels.find(table.label(row, origins));
        const auto to = labels.find(table.label(row, destinations));
        if (!from || !to) {
            has_other_labels = true;
            continue;
        }
        found[*from] = true;
        found[*to] = true;
        const double value = reader.read(row, values);
        double& cell = matrix.cells[*from * size + *to];
        if (!std::isnan(cell) && cell != value)
            diagnostics.error(table.place(row),
                              fmt::format("an earlier row has another {} from {} to {}. Keep one.",
                                          noun_of(measure), quote(sites.ids[*from]), quote(sites.ids[*to])));
        cell = value;
    }
    labels.require_all(found, "row", table.file(), diagnostics);
    if (!diagnostics.failed()) labels.check_numbered(has_other_labels, table.file(), diagnostics);
    diagnostics.stop_if_failed();
    fill_in_unlisted(matrix.cells, sites.ids, table.file(), diagnostics);
    return matrix;
}

}  // namespace milkrun::planner
