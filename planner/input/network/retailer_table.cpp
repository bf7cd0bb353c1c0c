#include "milkrun/planner/input/network/retailer_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/week_columns.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;

/// How far a total may be from the sum above it, as a share. With a label, it may well be rounded.
constexpr double labelled_sum_tolerance = 5e-3;
constexpr double unlabelled_sum_tolerance = 1e-6;
/// Among fewer retailers, one demand is often the sum of the others by chance.
constexpr std::size_t fewest_for_sum_warning = 4;
constexpr std::size_t max_listed_skips = 200;
constexpr std::size_t max_listed_headings = 30;

std::string fault_in_position(std::optional<Position> at, Coordinates kind) {
    if (!at) return R"(is no position. Write it as "52.37, 4.89" (lat, lon) or as POINT (4.89 52.37).)";
    if (kind == Coordinates::planar)
        return fault_in(at->y, Range::coordinate) + fault_in(at->x, Range::coordinate);
    return fault_in(at->y, Range::latitude) + fault_in(at->x, Range::longitude);
}

enum class RowKind { retailer, totals, retailer_called_total, retailer_equal_to_sum };

class RowReader {
public:
    RowReader(const Table& table, const Columns& columns, const RetailerTableOptions& options,
              Diagnostics& diagnostics)
        : table_(table),
          columns_(columns),
          options_(options),
          diagnostics_(diagnostics),
          numbers_(table, options.table, columns.numeric(), false, diagnostics),
          sites_{.file = table.file(),
                 .coordinates = columns.coordinates(options.wanted),
                 .week_errors = columns.week_errors,
                 .stock_errors = columns.stock_errors},
          has_week_rules_(columns.has_week_rules()) {}

    Sites read() {
        sites_.retailers.reserve(table_.rows());
        for (row_ = 0; row_ < table_.rows(); ++row_) {
            const RowKind kind = classify();
            warn_if_doubtful(kind);
            if (kind == RowKind::totals) {
                diagnostics_.note(fmt::format("Left out the totals row at {}.", table_.place(row_)));
                since_totals_ = 0;
            } else {
                read_retailer();
            }
        }
        if (has_week_rules_)
            read_week_columns(table_, options_.table, columns_, options_.columns, rows_, sites_,
                              diagnostics_);
        if (!skipped_.empty()) {
            diagnostics_.note(fmt::format("Left out {} of {} without a position or demand: {}.",
                                          inventory::counted(std::ssize(skipped_), "row"), table_.file(),
                                          inventory::some_of(skipped_, max_listed_skips)));
        }
        if (sites_.coordinates != Coordinates::none && sites_.positions.size() != sites_.retailers.size()) {
            diagnostics_.warn(table_.file(),
                              "some rows have no position, so there is no map. Fill them in to get one.");
            sites_.positions.clear();
            sites_.coordinates = Coordinates::none;
        }
        return std::move(sites_);
    }

private:
    [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
        return column ? table_.cell(row_, *column) : "";
    }

    [[nodiscard]] bool has_position() const {
        if (columns_.position) return !is_missing(cell(columns_.position));
        if (sites_.coordinates == Coordinates::planar)
            return !is_missing(cell(columns_.x)) && !is_missing(cell(columns_.y));
        return !is_missing(cell(columns_.lat)) && !is_missing(cell(columns_.lon));
    }

    [[nodiscard]] bool is_last() const { return row_ + 1 == table_.rows(); }

    [[nodiscard]] bool has_totals_label(bool in_any_column) const {
        if (says_total(cell(columns_.id)) || says_total(cell(columns_.name))) return true;
        if (columns_.id != 0U && says_total(cell(0))) return true;
        for (std::size_t column = 0; in_any_column && column < table_.columns(); ++column) {
            if (says_total(cell(column))) return true;
        }
        return false;
    }

    [[nodiscard]] bool demand_equals(double sum, double tolerance) const {
        const double demand = numbers_.peek(row_, *columns_.demand).value_or(-1);
        return sum > 0 && std::abs(demand - sum) <= tolerance * sum;
    }

    [[nodiscard]] RowKind classify() const {
        const bool unplaced = sites_.coordinates != Coordinates::none && !has_position();
        if (has_totals_label(unplaced)) return classify_labelled(unplaced);
        if (!unplaced && !is_last()) return RowKind::retailer;
        if (sites_.retailers.size() < 2 || !demand_equals(total_, unlabelled_sum_tolerance))
            return RowKind::retailer;
        const bool lacks_id = columns_.id && cell(columns_.id).empty();
        if (lacks_id || (unplaced && options_.needs_positions)) return RowKind::totals;
        return sites_.retailers.size() >= fewest_for_sum_warning ? RowKind::retailer_equal_to_sum
                                                                 : RowKind::retailer;
    }

    /// A store may well be called Total, so the label alone is not enough where there is a position.
    [[nodiscard]] RowKind classify_labelled(bool unplaced) const {
        const std::string word = folded(cell(columns_.id));
        const bool bare_label =
            word == "total" || word == "grandtotal" || word == "subtotal" || word == "sum";
        if (unplaced && (options_.needs_positions || bare_label)) return RowKind::totals;
        const bool is_sum = demand_equals(total_, labelled_sum_tolerance) ||
                            demand_equals(since_totals_, labelled_sum_tolerance);
        if (!is_sum) return bare_label ? RowKind::retailer_called_total : RowKind::retailer;
        const bool confirmed = unplaced || is_last() || (bare_label && sites_.retailers.size() > 1);
        return confirmed ? RowKind::totals : RowKind::retailer;
    }

    void warn_if_doubtful(RowKind kind) {
        if (kind == RowKind::retailer_called_total)
            diagnostics_.warn(table_.place(row_),
                              "this row was read as a retailer. If it is a totals row, delete it.");
        if (kind == RowKind::retailer_equal_to_sum)
            diagnostics_.warn(table_.place(row_),
                              "this demand is the sum of all the others. If it is a totals row, delete it.");
    }

    std::optional<double> number(std::optional<std::size_t> column, Range range, std::string_view what) {
        if (!column) return std::nullopt;
        return numbers_.read(row_, *column, range, what);
    }

    Position read_position() {
        if (!columns_.position) {
            if (sites_.coordinates == Coordinates::planar) {
                return {number(columns_.x, Range::coordinate, "x").value_or(0),
                        number(columns_.y, Range::coordinate, "y").value_or(0)};
            }
            const double lat = number(columns_.lat, Range::latitude, "lat").value_or(0);
            return {number(columns_.lon, Range::longitude, "lon").value_or(0), lat};
        }
        const auto position = parse_position(cell(columns_.position), sites_.coordinates);
        const std::string fault = fault_in_position(position, sites_.coordinates);
        if (!fault.empty())
            diagnostics_.error(table_.place(row_),
                               fmt::format("position {} {}", quote(cell(columns_.position)), fault));
        return position.value_or(Position{});
    }

    void read_retailer() {
        ++numbered_;
        inventory::Retailer retailer{
            .id = columns_.id ? std::string(cell(columns_.id)) : std::to_string(numbered_),
            .name = std::string(cell(columns_.name)),
            .line = table_.line(row_)};
        const bool placed = has_position();
        const bool no_demand = is_missing(cell(columns_.demand));
        if (no_demand || (!placed && options_.needs_positions)) {
            if (options_.skip_incomplete) {
                skipped_.push_back(fmt::format("{} (line {})", quote(retailer.id), retailer.line));
            } else {
                diagnostics_.error(table_.place(row_),
                                   fmt::format("retailer {} has no {}. Fill it in, or set "
                                               "retailers.skip_incomplete to true to leave such rows out.",
                                               quote(retailer.id), no_demand ? "demand" : "position"));
            }
            return;
        }
        if (retailer.id.empty())
            diagnostics_.error(table_.place(row_), "the id is empty. Give every retailer an id of its own.");
        if (placed) sites_.positions.push_back(read_position());
        retailer.demand = number(columns_.demand, Range::not_negative, "demand").value_or(0);
        retailer.holding = number(columns_.holding, Range::not_negative, "holding");
        retailer.storage = number(columns_.storage, Range::not_negative, "storage");
        retailer.max_interval = number(columns_.max_interval, Range::positive, "max_interval");
        total_ += retailer.demand;
        since_totals_ += retailer.demand;
        sites_.retailers.push_back(std::move(retailer));
        if (has_week_rules_) rows_.push_back(row_);
    }

    const Table& table_;
    const Columns& columns_;
    const RetailerTableOptions& options_;
    Diagnostics& diagnostics_;
    NumberReader numbers_;
    Sites sites_;
    bool has_week_rules_;
    std::vector<std::size_t> rows_;  ///< Of each retailer, if the table has any of the week's rules.
    std::size_t row_ = 0;
    std::size_t numbered_ = 0;
    double total_ = 0;
    double since_totals_ = 0;
    std::vector<std::string> skipped_;
};

}  // namespace

std::optional<Position> parse_position(std::string_view cell, Coordinates kind) {
    const std::size_t open = cell.find_first_of("([");
    const bool wkt = open != std::string_view::npos && open > 0;
    if (wkt) {
        const std::string shape = folded(cell.substr(0, open));
        if (shape != "point" && shape != "pointz" && shape != "srid4326point") return std::nullopt;
    }
    if (open != std::string_view::npos) {
        if (!cell.ends_with(')') && !cell.ends_with(']')) return std::nullopt;
        cell = cell.substr(open + 1, cell.size() - open - 2);
    }
    // With decimal commas, a semicolon or a space parts the two numbers.
    std::string text = tidy(cell);
    replace_all(text, " ,", " ");
    replace_all(text, text.find_first_of("; ") == std::string::npos ? "," : ", ", " ");
    replace_all(text, ";", " ");
    std::vector<std::string_view> parts = split(text, ' ');
    std::erase(parts, "");
    const bool has_height = wkt && parts.size() == 3;
    if (parts.size() != 2 && !has_height) return std::nullopt;
    const auto first = degrees_number(parts[0]);
    const auto second = degrees_number(parts[1]);
    if (!first || !second) return std::nullopt;
    return wkt || kind == Coordinates::planar ? Position{*first, *second} : Position{*second, *first};
}

Sites read_retailer_table(File file, const RetailerTableOptions& options, Diagnostics& diagnostics) {
    const Table table = read_table(
        std::move(file), options.table,
        [&](std::string_view cell) { return is_retailer_heading(cell, options.columns); }, diagnostics);
    if (table.rows() > limits::retailers) {
        throw InputError(
            table.file(),
            fmt::format("has more rows than the limit of {} retailers. Plan each region by itself.",
                        limits::retailers));
    }
    const Columns columns = find_columns(table, options.columns, options.wanted, diagnostics);
    const auto require = [&](bool found, std::string_view what, std::string_view keys) {
        if (found) return;
        std::vector<std::string> headings;
        for (const std::string_view heading : table.headings()) headings.push_back(quote(heading));
        diagnostics.error(table.header_place(),
                          fmt::format("there is no column for the {}. Name it with retailers: {{file: ..., "
                                      "columns: {{{}}}}}. The columns are {}.",
                                      what, keys, inventory::some_of(headings, max_listed_headings)));
    };
    const bool placed = columns.coordinates(options.wanted) != Coordinates::none || !options.needs_positions;
    require(columns.demand || options.columns.contains("demand"), "demand", "demand: ...");
    require(placed || diagnostics.failed(), "position",
            options.wanted == Coordinates::planar ? "x: ..., y: ..." : "lat: ..., lon: ...");
    if (!columns.demand || !placed) diagnostics.stop_if_failed();
    return RowReader(table, columns, options, diagnostics).read();
}

}  // namespace milkrun::planner
