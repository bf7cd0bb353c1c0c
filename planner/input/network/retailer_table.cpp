#include "milkrun/planner/input/network/retailer_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;

std::vector<std::size_t> number_columns(const Columns& columns) {
    std::vector<std::size_t> numeric;
    for (const auto& [field, column] : columns.found()) {
        if (field != "id" && field != "name" && field != "position") numeric.push_back(column);
    }
    return numeric;
}

class RowReader {
public:
    RowReader(const Table& table, const Columns& columns, const RetailerTableOptions& options,
              Diagnostics& diagnostics)
        : table_(table),
          columns_(columns),
          options_(options),
          diagnostics_(diagnostics),
          numbers_(table, options.table, number_columns(columns), false, diagnostics),
          sites_{.file = table.file(), .coordinates = columns.coordinates(options.wanted)} {}

    Sites read() {
        sites_.retailers.reserve(table_.rows());
        for (row_ = 0; row_ < table_.rows(); ++row_) {
            if (is_totals()) {
                diagnostics_.note(fmt::format("Left out the totals row at {}.", table_.place(row_)));
                since_totals_ = 0;
            } else {
                read_retailer();
            }
        }
        if (!skipped_.empty()) {
            diagnostics_.note(fmt::format("Left out {} of {} without a position or demand: {}.",
                                          inventory::counted(std::ssize(skipped_), "row"), table_.file(),
                                          inventory::some_of(skipped_, 200)));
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

    /// A store may well be called Total, so the label alone is not enough where there is a position.
    [[nodiscard]] bool is_totals() {
        bool labelled = says_total(cell(columns_.id)) || says_total(cell(columns_.name)) ||
                        (columns_.id != 0U && says_total(cell(0)));
        const bool unplaced = sites_.coordinates != Coordinates::none && !has_position();
        const bool last = row_ + 1 == table_.rows();
        if (!labelled && !unplaced && !last) return false;
        for (std::size_t column = 0; unplaced && column < table_.columns(); ++column)
            labelled = labelled || says_total(cell(column));

        const double demand = numbers_.peek(row_, *columns_.demand).value_or(-1);
        const auto sums_up = [&](double sum) {
            return sum > 0 && std::abs(demand - sum) <= (labelled ? 5e-3 : 1e-6) * sum;
        };
        const bool is_sum = sums_up(total_) || (labelled && sums_up(since_totals_));
        if (labelled) {
            const std::string word = folded(cell(columns_.id));
            const bool bare_label =
                word == "total" || word == "grandtotal" || word == "subtotal" || word == "sum";
            if (is_sum || (unplaced && (options_.needs_positions || bare_label))) {
                return unplaced || last || (bare_label && sites_.retailers.size() > 1);
            }
            if (bare_label)
                diagnostics_.warn(table_.place(row_),
                                  "this row was read as a retailer. If it is a totals row, delete it.");
            return false;
        }
        if (!is_sum || sites_.retailers.size() < 2) return false;
        if ((unplaced && options_.needs_positions) || (columns_.id && cell(columns_.id).empty())) return true;
        if (sites_.retailers.size() > 3)
            diagnostics_.warn(table_.place(row_),
                              "this demand is the sum of all the others. If it is a totals row, delete it.");
        return false;
    }

    std::optional<double> number(std::optional<std::size_t> column, Range range, std::string_view what) {
        return column ? numbers_.read(row_, *column, range, what) : std::nullopt;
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
        const bool planar = sites_.coordinates == Coordinates::planar;
        const std::string fault =
            position ? fault_in(position->y, planar ? Range::coordinate : Range::latitude) +
                           fault_in(position->x, planar ? Range::coordinate : Range::longitude)
                     : R"(is no position. Write it as "52.37, 4.89" (lat, lon) or as POINT (4.89 52.37).)";
        if (!fault.empty())
            diagnostics_.error(table_.place(row_),
                               fmt::format("position {} {}", quote(cell(columns_.position)), fault));
        return position.value_or(Position{});
    }

    void read_retailer() {
        inventory::Retailer retailer{
            .id = columns_.id ? std::string(cell(columns_.id)) : std::to_string(++numbered_),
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
    }

    const Table& table_;
    const Columns& columns_;
    const RetailerTableOptions& options_;
    Diagnostics& diagnostics_;
    NumberReader numbers_;
    Sites sites_;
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
    if (wkt && folded(cell.substr(0, open)) != "point" && folded(cell.substr(0, open)) != "pointz" &&
        folded(cell.substr(0, open)) != "srid4326point")
        return std::nullopt;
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
    if (parts.size() != 2 && !(wkt && parts.size() == 3)) return std::nullopt;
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
                                      what, keys, inventory::some_of(headings, 30)));
    };
    const bool placed = columns.coordinates(options.wanted) != Coordinates::none || !options.needs_positions;
    require(columns.demand || options.columns.contains("demand"), "demand", "demand: ...");
    require(placed || diagnostics.failed(), "position",
            options.wanted == Coordinates::planar ? "x: ..., y: ..." : "lat: ..., lon: ...");
    if (!columns.demand || !placed) diagnostics.stop_if_failed();
    return RowReader(table, columns, options, diagnostics).read();
}

}  // namespace milkrun::planner
