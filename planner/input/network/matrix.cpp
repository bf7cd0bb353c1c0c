#include "milkrun/planner/input/network/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/routing/route.hpp"

namespace milkrun::planner {
namespace {

using routing::infinity;
using NodesById = std::unordered_map<std::string_view, std::size_t>;
constexpr std::size_t absent = std::numeric_limits<std::size_t>::max();
constexpr std::size_t max_listed_ids = 50;

/// Where each node stands among the labels. Labels that are no node's are passed over.
template <typename Label, typename Place>
std::vector<std::size_t> locate(const Words& ids, const NodesById& nodes_by_id, std::size_t count,
                                Label label, Place place, const char* side, const std::string& file,
                                Diagnostics& diagnostics) {
    std::vector<std::size_t> where(ids.size(), absent);
    for (std::size_t at = 0; at < count; ++at) {
        const auto found = nodes_by_id.find(label(at));
        if (found == nodes_by_id.end()) continue;
        if (where[found->second] != absent)
            diagnostics.error(place(at), fmt::format("{} has two {}s. Keep one.", quote(label(at)), side));
        where[found->second] = at;
    }
    for (std::size_t at = 0; at < count && where[routing::depot] == absent;
         ++at) {  // As "Depot" for the default "depot".
        if (folded(label(at)) == folded(ids[routing::depot]) && !label(at).empty() &&
            !nodes_by_id.contains(label(at)))
            where[routing::depot] = at;
    }
    std::vector<std::string> missing;
    for (std::size_t node = 0; node < ids.size(); ++node) {
        if (where[node] == absent) missing.push_back(quote(ids[node]));
    }
    if (!missing.empty()) {
        diagnostics.error(
            file,
            fmt::format("there is no {} for {}. Label a row and a column with each retailer's id{}.", side,
                        inventory::some_of(missing, max_listed_ids),
                        where[routing::depot] == absent ? ", and set depot.id to the depot's label" : ""));
    }
    return where;
}

/// The column of row labels: the first that has anything in it below the header.
std::size_t label_column(const Table& table) {
    std::size_t column = 0;
    while (table.rows() > 0 && column + 1 < table.width(0) && table.cell(0, column).empty()) ++column;
    return column;
}

/// Infinite where there is no road.
double read_distance(const Table& table, NumberReader& numbers, std::size_t row, std::size_t column,
                     Diagnostics& diagnostics) {
    const std::optional<double> value = numbers.peek(row, column);
    if (!value) {
        const std::string word = folded(table.cell(row, column));
        if (word == "inf" || word == "infinity") return infinity;
    } else if (*value > limits::largest_number) {
        diagnostics.warn(
            table.file(),
            "distances past 1e18 look like placeholders, and were read as no road. Leave such cells empty.");
        return infinity;
    }
    return numbers.read(row, column, Range::not_negative, "the distance").value_or(infinity);
}

/// In hours, and infinite where there is no road.
double read_driving_time(const Table& table, std::size_t row, std::size_t column, Diagnostics& diagnostics) {
    const std::string_view cell = table.cell(row, column);
    const std::optional<double> number = plain_number(cell);
    if (number >= 0 && !is_moment(table.kind(row, column)))
        return number > limits::largest_number ? infinity : number.value_or(0);
    if (is_missing(cell) || folded(cell) == "inf" || folded(cell) == "infinity") return infinity;
    const Reading<double> hours = duration_in(table, row, column);
    if (!hours.value)
        diagnostics.error(table.place(row), fmt::format("the time {} {}", quote(cell), hours.fault));
    return hours.value.value_or(infinity);
}

}  // namespace

std::vector<double> read_matrix_table(File file, const TableOptions& options, const Words& ids,
                                      Diagnostics& diagnostics, Measure measure) {
    NodesById nodes_by_id;
    for (const std::string_view id : ids) nodes_by_id.emplace(id, nodes_by_id.size());
    const Table table = read_table(
        std::move(file), options,
        [&](std::string_view cell) {
            return nodes_by_id.contains(cell) || folded(cell) == folded(ids[routing::depot]);
        },
        diagnostics);
    const std::size_t labels = label_column(table);
    const auto columns = locate(
        ids, nodes_by_id, table.columns(),
        [&](std::size_t column) { return column > labels ? table.heading(column) : ""; },
        [&](std::size_t /*column*/) { return table.header_place(); }, "column", table.file(), diagnostics);
    const auto rows = locate(
        ids, nodes_by_id, table.rows(), [&](std::size_t row) { return table.cell(row, labels); },
        [&](std::size_t row) { return table.place(row); }, "row", table.file(), diagnostics);
    diagnostics.stop_if_failed();

    const std::size_t width = *std::max_element(columns.begin(), columns.end()) + 1;
    NumberReader numbers(table, options, columns, true, diagnostics);
    std::vector<double> cells;
    cells.reserve(ids.size() * ids.size());
    for (std::size_t from = 0; from < ids.size(); ++from) {
        const std::size_t row = rows[from];
        if (table.delimiter() != 0 && table.width(row) < width) {
            diagnostics.error(table.place(row),
                              fmt::format("the row for {} has {} cells, but the header has {}. Make the "
                                          "matrix square; leave a cell empty for no road.",
                                          quote(ids[from]), table.width(row), table.columns()));
        }
        for (std::size_t to = 0; to < ids.size(); ++to) {
            if (from == to) {
                cells.push_back(0);
            } else if (measure == Measure::time) {
                cells.push_back(read_driving_time(table, row, columns[to], diagnostics));
            } else {
                cells.push_back(read_distance(table, numbers, row, columns[to], diagnostics));
            }
        }
    }
    diagnostics.stop_if_failed();
    return cells;
}

}  // namespace milkrun::planner
