#include "milkrun/planner/input/retailers/site_rows.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/retailers/totals_rows.hpp"
#include "milkrun/planner/input/retailers/week_columns.hpp"
#include "milkrun/planner/input/table/angles.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;

class SiteRowReader {
public:
    SiteRowReader(const Table& table, const Columns& columns, const TableSource& own,
                  const RetailerSource& source, Diagnostics& diagnostics)
        : table_(table),
          columns_(columns),
          own_(own),
          source_(source),
          diagnostics_(diagnostics),
          numbers_(table_, own.options, columns.numeric(), false, diagnostics),
          listing_{.about = {.file = table.file(),
                             .coordinates = columns.coordinates(source.wanted),
                             .week_errors = columns.week_errors,
                             .stock_errors = columns.stock_errors,
                             .numbered = !columns.id}} {}

    Listing read() {
        table_ = only_rows(table_, rows_of_sites(table_, columns_, numbers_, diagnostics_));
        for (std::size_t row = 0; row < table_.rows(); ++row) read_row(row);
        read_depots();
        if (columns_.has_week_rules())
            read_week_columns(table_, own_.options, columns_, own_.columns, listing_, diagnostics_);
        if (listing_.about.coordinates == Coordinates::geographic && !columns_.position) {
            apply_hemisphere(columns_.lat, "s south", &Position::y);
            apply_hemisphere(columns_.lon, "w west", &Position::x);
        }
        if (columns_.x) {
            const std::string_view heading = table_.heading(*columns_.x);
            listing_.about.metres_in_unit = unit_in(heading, metres_in);
            if (!listing_.about.metres_in_unit && has_word(heading, "easting utm"))
                listing_.about.metres_in_unit = 1;
        }
        const std::optional<double> period = source_.time.named_days;
        check_period(columns_.demand, source_.demand_per ? source_.demand_per : period, true);
        check_period(columns_.holding, period, false);
        check_period(columns_.max_interval, period, false);
        return std::move(listing_);
    }

private:
    void read_row(std::size_t row) {
        listing_.ids.push_back(columns_.id ? std::string(table_.label(row, *columns_.id))
                                           : std::to_string(row + 1));
        listing_.lines.push_back(table_.line(row));
        if (is_error_cell(listing_.ids.back()))
            refuse(row, *columns_.id, "the id", fault_of_error_cell(listing_.ids.back()));
        if (columns_.name) {
            const std::string_view name = table_.label(row, *columns_.name);
            listing_.name.push_back(
                name.empty() || name == unworked_formula ? std::nullopt : std::optional<std::string>(name));
        }
        if (listing_.about.coordinates != Coordinates::none) listing_.position.push_back(position(row));
        if (columns_.demand)
            listing_.demand.push_back(
                lacks(row, columns_.demand)
                    ? std::nullopt
                    : std::optional(number(row, columns_.demand, Range::not_negative, "demand")));
        const auto add_rule = [&](Values<double>& values, std::optional<std::size_t> column, Range range,
                                  const char* what) {
            if (column) values.push_back(numbers_.read(row, *column, range, what));
        };
        add_rule(listing_.holding, columns_.holding, Range::not_negative, "holding");
        add_rule(listing_.storage, columns_.storage, Range::not_negative, "storage");
        add_rule(listing_.max_interval, columns_.max_interval, Range::positive, "max_interval");
    }

    [[nodiscard]] std::optional<std::size_t> depot_column() const {
        if (const auto named = own_.columns.find("depot"); named != own_.columns.end()) {
            if (named->second.empty()) return std::nullopt;
            return column_named(table_, named->second, own_.options.key("columns.depot"), diagnostics_);
        }
        const std::vector<std::size_t> found = columns_headed(table_, depot_headings);
        return source_.has_depot_list && !found.empty() ? std::optional(found.front()) : std::nullopt;
    }

    void read_depots() {
        const std::optional<std::size_t> column = depot_column();
        for (std::size_t row = 0; column && row < table_.rows(); ++row) {
            const std::string_view id = table_.label(row, *column);
            listing_.depot.push_back(is_missing(id) ? std::nullopt : std::optional<std::string>(id));
        }
    }

    void refuse(std::size_t row, std::size_t column, std::string_view what, std::string_view fault) {
        diagnostics_.error(table_.place(row),
                           fmt::format("{} {} {}", what, quote(table_.cell(row, column)), fault));
    }

    /// Of a field that every retailer needs. A failed look-up leaves #N/A, which makes a row incomplete.
    [[nodiscard]] bool lacks(std::size_t row, std::optional<std::size_t> column) const {
        if (!column) return false;
        const std::string_view cell = table_.cell(row, *column);
        return is_missing(cell) || (own_.skip_incomplete && cell != unworked_formula && is_error_cell(cell));
    }

    /// 0 for a faulty cell, which is reported.
    double number(std::size_t row, std::optional<std::size_t> column, Range range, std::string_view what) {
        return numbers_.read(row, column.value_or(0), range, what).value_or(0);
    }

    template <typename Meaning>
    Meaning checked(std::size_t row, std::size_t column, std::string_view what,
                    const Reading<Meaning>& reading) {
        const std::string_view cell = table_.cell(row, column);
        if (is_error_cell(cell)) {
            refuse(row, column, what, fault_of_error_cell(cell));
        } else if (table_.kind(row, column) == CellKind::date) {
            refuse(row, column, what, moment_fault);
        } else if (!reading.value) {
            refuse(row, column, what, reading.fault);
        }
        return reading.value.value_or(Meaning{});
    }

    double angle(std::size_t row, std::optional<std::size_t> found, Range axis, std::string_view what) {
        const std::size_t column = found.value_or(0);
        // A spreadsheet keeps 43:14:05 as hours, minutes and seconds, in days.
        if (table_.kind(row, column) == CellKind::time)
            return numbers_.peek(row, column).value_or(0) * inventory::hours_in_a_day;
        return checked(row, column, what, parse_angle(table_.cell(row, column), axis));
    }

    std::optional<Position> position(std::size_t row) {
        for (const auto& column : {columns_.position, columns_.x, columns_.y, columns_.lat, columns_.lon}) {
            if (lacks(row, column)) return std::nullopt;
        }
        const bool on_globe = listing_.about.coordinates == Coordinates::geographic;
        Position at;
        if (columns_.position) {
            at = checked(row, *columns_.position, "position",
                         parse_position(table_.cell(row, *columns_.position), on_globe));
        } else if (on_globe) {
            at.y = angle(row, columns_.lat, Range::latitude, "lat");
            at.x = angle(row, columns_.lon, Range::longitude, "lon");
        } else {
            at = {number(row, columns_.x, Range::coordinate, "x"),
                  number(row, columns_.y, Range::coordinate, "y")};
        }
        const bool is_unknown = on_globe && own_.skip_incomplete && at == Position{};
        return is_unknown ? std::nullopt : std::optional(at);
    }

    /// Under a heading such as "Longitude (W)", degrees without a sign count to the west.
    void apply_hemisphere(std::optional<std::size_t> column, std::string_view words, double Position::*axis) {
        const std::string_view heading = table_.heading(column.value_or(0));
        if (!has_word(heading, words) || has_word(heading, "n north e east")) return;
        Values<Position>& positions = listing_.position;
        const auto is_signed = [&](const std::optional<Position>& at) { return at && (*at).*axis < 0; };
        if (std::any_of(positions.begin(), positions.end(), is_signed)) return;
        const std::string_view side = words.substr(words.find(' ') + 1);
        if (source_.depot && (*source_.depot).*axis > 0) {
            diagnostics_.warn(
                table_.header_place(),
                fmt::format("column {0} says {1}, but the depot is not {1}, so neither are the retailers. "
                            "If all are, give the depot a minus sign.",
                            quote(heading), side));
            return;
        }
        for (std::optional<Position>& at : positions) {
            if (at) (*at).*axis = 0 - (*at).*axis;
        }
        diagnostics_.note(
            fmt::format("Read column {} of {} as degrees {}.", quote(heading), table_.file(), side));
    }

    void check_period(std::optional<std::size_t> column, std::optional<double> expected, bool is_demand) {
        if (!column || !expected) return;
        const std::string_view heading = table_.heading(*column);
        const std::optional<double> named = unit_in(heading, days_in);
        if (!named || named == expected) return;
        const std::string remedy = is_demand
                                       ? fmt::format("Set retailers.demand_per to {}.", period_name(*named))
                                       : "Convert its values.";
        diagnostics_.warn(table_.header_place(),
                          fmt::format("column {} goes by the {}, but was read by the {}. {}", quote(heading),
                                      period_name(*named), period_name(*expected), remedy));
    }

    Table table_;
    const Columns& columns_;
    const TableSource& own_;
    const RetailerSource& source_;
    Diagnostics& diagnostics_;
    NumberReader numbers_;
    Listing listing_;
};

}  // namespace

Listing read_site_rows(const Table& table, const Columns& columns, const TableSource& own,
                       const RetailerSource& source, Diagnostics& diagnostics) {
    return SiteRowReader(table, columns, own, source, diagnostics).read();
}

}  // namespace milkrun::planner
