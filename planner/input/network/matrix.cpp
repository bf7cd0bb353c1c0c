#include "milkrun/planner/input/network/matrix.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/text.hpp"
#include "milkrun/routing/route.hpp"

namespace milkrun::planner {
namespace {

using routing::infinity;
using Ids = std::vector<std::string_view>;
using NodeOf = std::unordered_map<std::string_view, std::size_t>;
constexpr std::size_t absent = std::numeric_limits<std::size_t>::max();

/// Where each node stands among the labels. Labels that are no node's are passed over.
template <typename Label, typename Place>
std::vector<std::size_t> locate(const Ids& ids, const NodeOf& node_of, std::size_t count, Label label,
                                Place place, const char* side, const std::string& file,
                                Diagnostics& diagnostics) {
    std::vector<std::size_t> where(ids.size(), absent);
    for (std::size_t at = 0; at < count; ++at) {
        const auto found = node_of.find(label(at));
        if (found == node_of.end()) continue;
        if (where[found->second] != absent)
            diagnostics.error(place(at), fmt::format("{} has two {}s. Keep one.", quote(label(at)), side));
        where[found->second] = at;
    }
    for (std::size_t at = 0; at < count && where[0] == absent; ++at) {  // As "Depot" for the default "depot".
        if (folded(label(at)) == folded(ids[0]) && !label(at).empty() && !node_of.contains(label(at)))
            where[0] = at;
    }
    std::vector<std::string> missing;
    for (std::size_t node = 0; node < ids.size(); ++node) {
        if (where[node] == absent) missing.push_back(quote(ids[node]));
    }
    if (!missing.empty()) {
        diagnostics.error(
            file, fmt::format("there is no {} for {}. Label a row and a column with each retailer's id{}.",
                              side, inventory::some_of(missing, 50),
                              where[0] == absent ? ", and set depot.id to the depot's label" : ""));
    }
    return where;
}

/// The column of row labels: the first that has anything in it below the header.
std::size_t label_column(const Table& table) {
    std::size_t column = 0;
    while (table.rows() > 0 && column + 1 < table.width(0) && table.cell(0, column).empty()) ++column;
    return column;
}

}  // namespace

std::vector<double> read_matrix_table(File file, const TableOptions& options, const Ids& ids,
                                      Diagnostics& diagnostics) {
    NodeOf node_of;
    for (const std::string_view id : ids) node_of.emplace(id, node_of.size());
    const Table table = read_table(
        std::move(file), options,
        [&](std::string_view cell) { return node_of.contains(cell) || folded(cell) == folded(ids[0]); },
        diagnostics);
    const std::size_t labels = label_column(table);
    const auto columns = locate(
        ids, node_of, table.columns(),
        [&](std::size_t column) { return column > labels ? table.heading(column) : ""; },
        [&](std::size_t /*column*/) { return table.header_place(); }, "column", table.file(), diagnostics);
    const auto rows = locate(
        ids, node_of, table.rows(), [&](std::size_t row) { return table.cell(row, labels); },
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
            const std::string_view cell = table.cell(row, columns[to]);
            std::optional<double> value = from == to ? 0 : numbers.peek(row, columns[to]);
            const bool endless =
                value ? *value > limits::largest_number : folded(cell) == "inf" || folded(cell) == "infinity";
            if (endless && value)
                diagnostics.warn(table.file(),
                                 "distances past 1e18 look like placeholders, and were read as no road. "
                                 "Leave such cells empty.");
            if (from != to && !endless)
                value = numbers.read(row, columns[to], Range::not_negative, "the distance");
            cells.push_back(endless ? infinity : value.value_or(infinity));
        }
    }
    diagnostics.stop_if_failed();
    return cells;
}

std::vector<double> read_osrm_table(File file, const Ids& ids, Diagnostics& diagnostics) {
    constexpr double least_metres = -100;  // OSRM's rounding can put sites on one road just below zero apart.
    const std::string name = file.name;
    const nlohmann::json reply = parse_json(std::move(file), diagnostics);
    if (!reply.contains("distances")) {
        const bool refused = reply.contains("code") && reply["code"] != "Ok";
        throw InputError(
            name, fmt::format("{}. Ask OSRM's table service with ?annotations=distance, and save its reply.",
                              reply.contains("durations") ? "has durations but no distances"
                              : refused ? "is OSRM's error " + shortened(reply["code"].dump(), 40)
                                        : "has no \"distances\""));
    }
    const auto require_size = [&](const nlohmann::json& list, const std::string& what) {
        if (list.is_array() && list.size() == ids.size()) return;
        throw InputError(name, fmt::format("{} has {} entries, but the depot and the retailers make {}. Ask "
                                           "for the depot first, then every retailer in order.",
                                           what, list.is_array() ? list.size() : 0, ids.size()));
    };
    require_size(reply["distances"], "\"distances\"");
    std::vector<double> cells;
    for (const nlohmann::json& row : reply["distances"]) {
        const std::string_view from = ids[cells.size() / ids.size()];
        require_size(row, "the row for " + quote(from));
        for (const nlohmann::json& cell : row) {
            const double metres = cell.is_number() ? cell.get<double>() : infinity;
            if ((!cell.is_number() && !cell.is_null()) || metres < least_metres) {
                diagnostics.error(
                    name, fmt::format("the distance from {} to {} is {}. Give metres, or null for no road.",
                                      quote(from), quote(ids[cells.size() % ids.size()]),
                                      shortened(cell.dump(), 40)));
            }
            cells.push_back(metres > limits::largest_number ? infinity : std::max(0.0, metres));
        }
    }
    diagnostics.stop_if_failed();
    return cells;
}

}  // namespace milkrun::planner
