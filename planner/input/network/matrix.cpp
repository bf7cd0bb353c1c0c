#include "milkrun/planner/input/network/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/input/network/matrix_cells.hpp"
#include "milkrun/planner/input/network/pair_list.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

/// With fewer sites, a triangle of zeros is one cell.
constexpr std::size_t fewest_for_zero_triangle = 3;

/// The column of row labels: the first that has anything in it below the header.
std::size_t label_column(const Table& table) {
    std::size_t column = 0;
    while (table.rows() > 0 && column + 1 < table.width(0) && table.cell(0, column).empty()) ++column;
    return column;
}

class SquareReader {
public:
    SquareReader(const Table& table, const MatrixSites& sites, Diagnostics& diagnostics)
        : table_(table),
          ids_(sites.ids),
          labels_(sites),
          diagnostics_(diagnostics),
          corner_(label_column(table)) {
        Words column_labels;
        for (std::size_t column = 0; column < table.columns(); ++column)
            column_labels.push_back(column > corner_ ? table.heading(column) : "");
        Words row_labels;
        for (std::size_t row = 0; row < table.rows(); ++row) row_labels.push_back(table.label(row, corner_));
        columns_ = locate(column_labels, "column");
        rows_ = locate(row_labels, "row");
        if (!diagnostics.failed())
            labels_.check_numbered(table.rows() > ids_.size(), table.file(), diagnostics);
        diagnostics.stop_if_failed();
    }

    Matrix read(const TableOptions& options, Measure measure) {
        const std::string_view corner = table_.heading(corner_);
        MeasureReader reader(table_, options, columns_, measure, corner, diagnostics_);
        cells_.reserve(ids_.size() * ids_.size());
        for (std::size_t from = 0; from < ids_.size(); ++from) {
            for (std::size_t to = 0; to < ids_.size(); ++to)
                cells_.push_back(from == to ? 0 : reader.read(rows_[from], columns_[to]));
        }
        const bool is_half = complete_half();
        if (!is_half) refuse_short_rows();
        diagnostics_.stop_if_failed();
        return {.cells = std::move(cells_), .likely_metres_in_unit = unit_in(corner, metres_in)};
    }

private:
    /// Where each site stands among the labels. Other labels are passed over.
    std::vector<std::size_t> locate(const Words& labels, std::string_view side) {
        std::vector<std::size_t> places(ids_.size());
        std::vector<bool> found(ids_.size());
        for (std::size_t at = 0; at < labels.size(); ++at) {
            const std::optional<std::size_t> site = labels_.find(labels[at]);
            if (!site) continue;
            if (found[*site] && labels[places[*site]] == labels[at])
                diagnostics_.error(side == "row" ? table_.place(at) : table_.header_place(),
                                   fmt::format("{} has two {}s. Keep one.", quote(labels[at]), side));
            if (!found[*site] || labels[at] == ids_[*site]) places[*site] = at;
            found[*site] = true;
        }
        labels_.require_all(found, side, table_.file(), diagnostics_);
        return places;
    }

    double& cell(std::size_t from, std::size_t to) { return cells_[from * ids_.size() + to]; }

    [[nodiscard]] bool is_in_triangle(std::size_t from, std::size_t to, bool upper) const {
        return from != to && (columns_[to] > columns_[from]) == upper;
    }

    bool is_blank(bool upper) {
        for (std::size_t from = 0; from < ids_.size(); ++from) {
            for (std::size_t to = 0; to < ids_.size(); ++to) {
                const bool is_zero = cell(from, to) == 0 && ids_.size() >= fewest_for_zero_triangle;
                if (is_in_triangle(from, to, upper) && cell(from, to) != routing::infinity && !is_zero)
                    return false;
            }
        }
        return true;
    }

    /// Returns whether one triangle was empty or all zero.
    bool complete_half() {
        const bool upper = is_blank(true);
        if (upper == is_blank(false)) return false;
        for (std::size_t from = 0; from < ids_.size(); ++from) {
            for (std::size_t to = 0; to < ids_.size(); ++to) {
                if (is_in_triangle(from, to, upper)) cell(from, to) = cell(to, from);
            }
        }
        diagnostics_.note(fmt::format("{} has only its {} triangle. Each way back was taken to be the same.",
                                      table_.file(), upper ? "lower" : "upper"));
        return true;
    }

    void refuse_short_rows() {
        const std::size_t width = *std::max_element(columns_.begin(), columns_.end()) + 1;
        for (std::size_t from = 0; from < ids_.size() && table_.delimiter() != 0; ++from) {
            const std::size_t row = rows_[from];
            if (table_.width(row) >= width) continue;
            diagnostics_.error(table_.place(row),
                               fmt::format("the row for {} has {} cells, but the header has {}. Make the "
                                           "matrix square; leave a cell empty for no road.",
                                           quote(ids_[from]), table_.width(row), table_.columns()));
        }
    }

    const Table& table_;
    const Words& ids_;
    SiteLabels labels_;
    Diagnostics& diagnostics_;
    std::size_t corner_;
    std::vector<std::size_t> columns_;  ///< By site.
    std::vector<std::size_t> rows_;
    std::vector<double> cells_;
};

}  // namespace

Matrix read_matrix_table(File file, const TableOptions& options, const MatrixSites& sites, Measure measure,
                         Diagnostics& diagnostics) {
    const SiteLabels labels(sites);
    const auto is_site = [&](std::string_view cell) { return labels.find(cell).has_value(); };
    const auto is_heading = [&](std::string_view cell) {
        return is_site(cell) || is_pair_heading(cell) || is_measure_heading(cell);
    };
    const Table table = read_table(std::move(file), options, is_heading, diagnostics);
    const Words headings = table.headings();
    const bool is_list =
        !origin_columns(table).empty() && std::none_of(headings.begin(), headings.end(), is_site);
    if (is_list) return read_pair_list(table, options, sites, measure, diagnostics);
    return SquareReader(table, sites, diagnostics).read(options, measure);
}

}  // namespace milkrun::planner
