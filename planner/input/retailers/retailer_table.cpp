#include "milkrun/planner/input/retailers/retailer_table.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/retailers/history.hpp"
#include "milkrun/planner/input/retailers/join.hpp"
#include "milkrun/planner/input/retailers/site_rows.hpp"
#include "milkrun/planner/input/table/cell_text.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::some_of;

constexpr std::size_t max_listed_skips = 200;

/// Of lines that repeat their retailer's fields: those that say something other than the last one kept of
/// that id.
Table distinct_rows(const Table& table, const Columns& columns) {
    const auto fields = columns.found();
    std::unordered_map<std::string_view, std::uint32_t> last_kept;
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < table.rows(); ++row) {
        const std::string_view id = table.label(row, columns.id.value_or(0));
        if (id.empty() || is_error_cell(id)) continue;
        const auto [entry, is_new] = last_kept.emplace(id, row);
        const auto differs = [&, earlier = entry->second](const auto& field) {
            return table.cell(row, field.second) != table.cell(earlier, field.second);
        };
        if (!is_new && std::none_of(fields.begin(), fields.end(), differs)) continue;
        entry->second = row;
        rows.push_back(row);
    }
    return table.only(std::move(rows));
}

class RetailerReader {
public:
    RetailerReader(const RetailerSource& source, Diagnostics& diagnostics)
        : source_(source),
          diagnostics_(diagnostics),
          list_(source.list),
          is_own_history_(source.history && !source.history->lines.open) {}

    Sites read() {
        const Table table = read_list();
        const KnownIds known{listing_.ids, filtered_out_, id_heading_};
        for (const TableSource& join : source_.joins)
            join_table(listing_, known, join, source_, diagnostics_);
        require_fields(table);
        const Values<double> sales = source_.history ? read_history(table, known) : Values<double>();
        const std::vector<bool> is_depot = find_depot_rows(sales);
        fill_in_defaults(listing_, source_.defaults);
        convert_demand();
        if (source_.history) take_sales(sales, is_depot);
        return complete_rows(is_depot);
    }

private:
    Table open_list() {
        if (!is_own_history_) return list_.read(is_retailer_heading, diagnostics_);
        const TableSource& lines = source_.history->lines;
        if (const auto id = lines.columns.find("id"); id != lines.columns.end()) list_.columns.insert(*id);
        list_.columns["demand"] = "";
        list_.options.only_expected_columns = true;
        const auto is_usual = [&](std::string_view cell) {
            return is_retailer_heading(cell) || is_week_heading(cell) || is_history_heading(cell) ||
                   lines.names(cell) ||
                   (source_.has_depot_list && is_listed(heading_key(cell), depot_headings));
        };
        return list_.read(is_usual, diagnostics_);
    }

    /// Returns the rows that `where` keeps.
    Table read_list() {
        if (source_.history) list_.columns.emplace("demand", "");
        const Table whole = open_list();
        const Columns columns =
            find_columns(whole, list_.columns, source_.wanted, list_.options.section, diagnostics_);
        if (source_.history || !source_.joins.empty())
            require(columns.id.has_value(), whole, "id", "id: ...");
        const std::vector<bool> kept = rows_meeting(whole, list_.where, list_.options, diagnostics_);
        Table table = only_rows(whole, kept);
        if (columns.id) id_heading_ = whole.heading(*columns.id);
        for (std::size_t row = 0; row < kept.size() && columns.id && !is_own_history_; ++row) {
            if (!kept[row]) filtered_out_.emplace_back(whole.label(row, *columns.id));
        }
        const Table rows = is_own_history_ ? distinct_rows(table, columns) : table;
        if (rows.rows() > limits::retailers) {
            throw InputError(
                table.file(),
                fmt::format(
                    "has more rows than the limit of {} retailers. If they are invoice lines, read them as "
                    "retailers.history. Else plan each region by itself.",
                    limits::retailers));
        }
        listing_ = read_site_rows(rows, columns, list_, source_, diagnostics_);
        if (is_own_history_)
            listing_ = merged_by_id(listing_, Amounts::repeated, list_.options.section, diagnostics_);
        has_demand_column_ = columns.demand.has_value();
        return table;
    }

    void report_missing(const Table& table, std::string_view what, std::string_view keys) {
        diagnostics_.error(table.header_place(),
                           fmt::format("there is no column for the {}. Name it with retailers: {{file: ..., "
                                       "columns: {{{}}}}}. The columns are {}.",
                                       what, keys, listed_headings(table)));
    }

    void require(bool found, const Table& table, std::string_view what, std::string_view keys) {
        if (found) return;
        if (!list_.columns.contains(what)) report_missing(table, what, keys);
        diagnostics_.stop_if_failed();
    }

    void require_fields(const Table& table) {
        const bool has_demand = has_demand_column_ || !listing_.demand.empty() || source_.history ||
                                value_at(source_.defaults.demand, 0);
        const bool is_placed = listing_.about.coordinates != Coordinates::none || !source_.needs_positions;
        if (!is_placed && !diagnostics_.failed())
            report_missing(table, "position",
                           source_.wanted == Coordinates::planar ? "x: ..., y: ..." : "lat: ..., lon: ...");
        require(has_demand, table, "demand", "demand: ...");
        if (!is_placed) diagnostics_.stop_if_failed();
    }

    Values<double> read_history(const Table& own_table, const KnownIds& known) {
        HistorySource history = *source_.history;
        TableSource& lines = history.lines;
        lines.options.only_expected_columns = true;
        if (is_own_history_) lines.columns["id"] = id_heading_;
        const auto is_usual = [&](std::string_view cell) {
            return is_id_heading(cell) || is_history_heading(cell) || folded(cell) == folded(id_heading_);
        };
        const Table table = is_own_history_ ? own_table : lines.read(is_usual, diagnostics_);
        return daily_sales(lines.chosen_rows(table, diagnostics_), known, history, diagnostics_);
    }

    std::vector<bool> find_depot_rows(const Values<double>& sales) {
        std::vector<bool> is_depot(listing_.size());
        for (const std::string& id : source_.depot_ids) {
            for (std::size_t row = 0; row < listing_.size() && !listing_.about.numbered; ++row) {
                const bool has_id = listing_.ids[row] == id ||
                                    (id == "depot" && is_among(listing_.ids[row], {"Depot", "DEPOT"}));
                if (!has_id || value_at(sales, row)) continue;
                const std::optional<double> demand = value_at(listing_.demand, row);
                if (demand && (*demand > 0 || !source_.depot_rows_may_say_zero)) continue;
                is_depot[row] = true;
                if (const auto at = value_at(listing_.position, row))
                    listing_.about.depot_positions[id] = *at;
                diagnostics_.note(
                    fmt::format("Took the row at {} for the depot, by its id.", listing_.place(row)));
            }
        }
        return is_depot;
    }

    void convert_demand() {
        if (!source_.demand_per) return;
        const double factor = source_.time.days / *source_.demand_per;
        if (factor == 1 || listing_.demand.empty()) return;
        for (std::optional<double>& demand : listing_.demand) {
            if (demand) demand = *demand * source_.time.days / *source_.demand_per;
        }
        diagnostics_.note(fmt::format("Multiplied the demand per {} by {}, to get that per {}.",
                                      period_name(*source_.demand_per), inventory::figure(factor),
                                      source_.time.name));
    }

    void take_sales(const Values<double>& sales, const std::vector<bool>& is_depot) {
        std::vector<std::string> without_lines;
        listing_.demand.resize(listing_.size());
        bool any_other_demand = false;
        for (std::size_t row = 0; row < listing_.size(); ++row) {
            std::optional<double>& demand = listing_.demand[row];
            if (sales[row]) demand = *sales[row] * source_.time.days;
            if (sales[row] || is_depot[row]) continue;
            without_lines.push_back(quote(listing_.ids[row]));
            if (demand) any_other_demand = true;
            demand = demand.value_or(0);
        }
        if (without_lines.empty()) return;
        const std::string finding =
            fmt::format("the history has no line for {}: {}.", counted(std::ssize(without_lines), "retailer"),
                        some_of(without_lines));
        if (any_other_demand) {
            diagnostics_.note("Used the demand column or its default where " + finding);
        } else {
            diagnostics_.warn(listing_.about.file,
                              finding + " To deliver there, set retailers.defaults.demand.");
        }
    }

    /// What the row lacks; null if nothing.
    [[nodiscard]] const char* gap_in(std::size_t row) const {
        if (!value_at(listing_.demand, row)) return "demand";
        return source_.needs_positions && !value_at(listing_.position, row) ? "position" : nullptr;
    }

    Sites complete_rows(const std::vector<bool>& is_depot) {
        Sites sites = listing_.about;
        sites.retailers.reserve(listing_.size());
        std::vector<std::string> skipped;
        for (std::size_t row = 0; row < listing_.size(); ++row) {
            if (is_depot[row]) continue;
            const std::string& id = listing_.ids[row];
            if (const char* gap = gap_in(row)) {
                skipped.push_back(fmt::format("{} (line {})", quote(id), listing_.lines[row]));
                if (list_.skip_incomplete) continue;
                diagnostics_.error(listing_.place(row),
                                   fmt::format("retailer {} has no {}. Fill it in, or set "
                                               "retailers.skip_incomplete to true to leave such rows out.",
                                               quote(id), gap));
                continue;
            }
            if (id.empty())
                diagnostics_.error(listing_.place(row),
                                   "the id is empty. Give every retailer an id of its own.");
            // Each table's hours are in order, but the two ends may come from different places.
            if (const std::string fault = fault_in(listing_.hours(row)); !fault.empty())
                diagnostics_.error(listing_.place(row), fmt::format("retailer {} {}", quote(id), fault));
            listing_.add_retailer(row, sites);
            if (const auto at = value_at(listing_.position, row)) sites.positions.push_back(*at);
        }
        if (!skipped.empty())
            diagnostics_.note(fmt::format("Left out {} of {} without a position or demand: {}.",
                                          counted(std::ssize(skipped), "row"), sites.file,
                                          some_of(skipped, max_listed_skips)));
        if (sites.coordinates != Coordinates::none && sites.positions.size() != sites.retailers.size()) {
            diagnostics_.warn(sites.file,
                              "some rows have no position, so there is no map. Fill them in to get one.");
            sites.forget_positions();
        }
        return sites;
    }

    const RetailerSource& source_;
    Diagnostics& diagnostics_;
    TableSource list_;
    bool is_own_history_;
    Listing listing_;
    std::vector<std::string> filtered_out_;
    std::string id_heading_;
    bool has_demand_column_ = false;
};

}  // namespace

Sites read_retailers(const RetailerSource& source, Diagnostics& diagnostics) {
    return RetailerReader(source, diagnostics).read();
}

}  // namespace milkrun::planner
