#include "milkrun/planner/input/retailers/week_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"
#include "milkrun/planner/input/time/hours.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

/// In a column that may be about something else, reading stops after so many.
constexpr std::size_t max_deferred_faults = 10;
/// A stop of so many hours was more likely meant in minutes.
constexpr double unlikely_stop_hours = 5;
constexpr const char* minutes_remedy = "For minutes, put \"(min)\" behind the heading.";

/// A column that is read as one of the week's rules.
struct Source {
    std::string_view field;
    std::size_t column = 0;
    bool mapped = false;  ///< The scenario names it.
};

class WeekReader {
public:
    WeekReader(const Table& table, const TableOptions& options, const Columns& columns,
               const ColumnNames& names, Listing& listing, Diagnostics& diagnostics)
        : table_(table),
          options_(options),
          columns_(columns),
          names_(names),
          listing_(listing),
          diagnostics_(diagnostics) {}

    /// Returns the columns that could not be read.
    std::vector<std::size_t> read() {
        if (columns_.days) read_days(source("days", *columns_.days));
        if (columns_.opens || columns_.closes) read_hours();
        if (columns_.stop_time) read_stop_times(source("stop_time", *columns_.stop_time));
        if (columns_.visits) read_visits(source("visits", *columns_.visits));
        if (columns_.safety_stock) read_safety_stocks(source("safety_stock", *columns_.safety_stock));
        if (columns_.stock) read_stocks(source("stock", *columns_.stock));
        return unread_;
    }

private:
    [[nodiscard]] Source source(std::string_view field, std::size_t column) const {
        return {field, column, names_.contains(field)};
    }

    void report(const Source& source, const std::string& place, const std::string& message) {
        if (source.mapped) {
            diagnostics_.error(place, message);
        } else {
            auto& errors = source.field == "stock" ? listing_.about.stock_errors : listing_.about.week_errors;
            errors.push_back(place + ": " + message);
        }
    }

    /// Follows the faults of a column.
    void give_up(const Source& source) {
        unread_.push_back(source.column);
        if (source.mapped) return;
        const std::string heading = quote(table_.heading(source.column));
        report(source, table_.header_place(),
               fmt::format("column {} was taken for the retailers' {}. If it is something else, {}", heading,
                           source.field, how_to_ignore(source.field, options_.section)));
        if (source.field != "safety_stock") return;
        // Alone among these rules, it also changes a plan of fixed routes.
        diagnostics_.warn(table_.header_place(),
                          fmt::format("column {} is not read, since not all of it is quantities. To see why, "
                                      "name it in {}. Or {}",
                                      heading, options_.key("columns.safety_stock"),
                                      how_to_ignore(source.field, options_.section)));
    }

    void refuse_heading(const Source& source, std::string_view fault) {
        report(source, table_.header_place(),
               fmt::format("column {} {}", quote(table_.heading(source.column)), fault));
        give_up(source);
    }

    /// Empty for a column with a fault.
    template <typename Meaning, typename Read>
    Values<Meaning> read_cells(const Source& source, Read read_cell) {
        Values<Meaning> values(table_.rows());
        std::size_t faults = 0;
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const std::string_view cell = table_.cell(row, source.column);
            // "None" for days could mean no rule, or no day.
            const bool says_no_days = source.field == "days" && folded(cell) == "none";
            if (is_missing(cell) && !says_no_days) continue;
            const Reading<Meaning> reading =
                is_error_cell(cell) ? Reading<Meaning>{{}, std::string(fault_of_error_cell(cell))}
                                    : read_cell(row);
            values[row] = reading.value;
            if (reading.value) continue;
            report(source, table_.place(row),
                   fmt::format("{} {} {}", source.field, quote(cell), reading.fault));
            ++faults;
            if (!source.mapped && faults == max_deferred_faults) break;
        }
        if (faults == 0) return values;
        give_up(source);
        return {};
    }

    void read_days(const Source& source) {
        listing_.days = read_cells<inventory::Weekdays>(
            source, [&](std::size_t row) { return parse_days(table_.cell(row, source.column)); });
    }

    Values<double> read_times(std::string_view field, std::optional<std::size_t> column) {
        if (!column) return {};
        Values<double> times = read_cells<double>(
            source(field, *column), [&](std::size_t row) { return time_in(table_, row, *column); });
        warn_of_odd_times(field, *column, times);
        return times;
    }

    /// Where all bare numbers of a column look like fractions of a day, or like hours and minutes.
    void warn_of_odd_times(std::string_view field, std::size_t column, const Values<double>& times) {
        std::optional<std::size_t> example;
        bool all_below_one = true;
        bool all_quarters = true;
        for (std::size_t row = 0; row < times.size(); ++row) {
            const std::optional<double> time = times[row];
            if (!time || is_moment(table_.kind(row, column))) continue;
            const bool is_bare_number = degrees_number(table_.cell(row, column)) == time;  // Unlike 0730.
            if (!is_bare_number) continue;
            if (*time > 1) all_below_one = false;
            if (*time == std::floor(*time)) continue;
            if (doubt_about_time(fmt::format("{:.2f}", *time)).empty()) all_quarters = false;
            if (!example) example = row;
            if (!all_below_one && !all_quarters) return;
        }
        if (!example || (!all_below_one && !all_quarters)) return;
        const double time = times[*example].value_or(0);
        const std::string doubt =
            all_below_one ? fmt::format(
                                "was read as hours, {}, but its column looks like fractions of a day. If it "
                                "means {}, give the column the format of a time, or write it so.",
                                clock_time(time), clock_time(time * inventory::hours_in_a_day))
                          : doubt_about_time(fmt::format("{:.2f}", time));
        const std::size_t row = *example;
        diagnostics_.warn(table_.place(row),
                          fmt::format("{} {} {}", field, quote(table_.cell(row, column)), doubt));
    }

    void read_hours() {
        listing_.opens = read_times("opens", columns_.opens);
        listing_.closes = read_times("closes", columns_.closes);
        for (std::optional<double>& time : listing_.closes) {
            if (time) time = closing_hour(*time);
        }
        if (columns_.opens && columns_.closes)
            check_order(source("opens", *columns_.opens), source("closes", *columns_.closes));
    }

    void check_order(const Source& opens, const Source& closes) {
        const Source& blamed = closes.mapped ? opens : closes;
        std::size_t faults = 0;
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const std::string fault = fault_in(listing_.hours(row));
            if (fault.empty()) continue;
            report(blamed, table_.place(row), fmt::format("retailer {} {}", quote(listing_.ids[row]), fault));
            ++faults;
            if (!blamed.mapped && faults == max_deferred_faults) break;
        }
        if (faults == 0) return;
        give_up(opens);
        give_up(closes);
        listing_.opens.clear();
        listing_.closes.clear();
    }

    void read_stop_times(const Source& source) {
        const double per_hour = unit_in(table_.heading(source.column), units_in_an_hour).value_or(1);
        const auto hours = read_cells<double>(source, [&](std::size_t row) -> Reading<double> {
            const Reading<double> duration = duration_in(table_, row, source.column, per_hour);
            if (duration.value <= inventory::hours_in_a_day) return duration;
            return {{}, fmt::format("is more hours than a day has. {}", minutes_remedy)};
        });
        listing_.stop_time = hours;
        const auto longest = std::max_element(hours.begin(), hours.end());
        if (longest == hours.end() || *longest < unlikely_stop_hours) return;
        const std::size_t row = longest - hours.begin();
        diagnostics_.warn(table_.place(row), fmt::format("stop_time {} was read as {:g} hours. {}",
                                                         quote(table_.cell(row, source.column)),
                                                         longest->value_or(0), minutes_remedy));
    }

    /// The table's other numbers help to settle the decimal mark, but these never bear on theirs.
    Values<double> read_numbers(const Source& source, Range range) {
        std::vector<std::size_t> numeric = columns_.numeric();
        numeric.push_back(source.column);
        NumberReader numbers(table_, options_, numeric, false, diagnostics_);
        return read_cells<double>(source, [&](std::size_t row) -> Reading<double> {
            if (is_moment(table_.kind(row, source.column))) return {{}, std::string(moment_fault)};
            const std::optional<double> value = numbers.peek(row, source.column);
            if (!value && degrees_number(table_.cell(row, source.column)))
                return {{},
                        fmt::format("could have a decimal mark or a thousands separator. Set {}.",
                                    options_.key("decimal"))};
            if (!value) return {{}, "is not a finite number. Give digits only, without a unit."};
            std::string fault = fault_in(*value, range);
            if (!fault.empty()) return {{}, std::move(fault)};
            return {numbers.read(row, source.column, range, source.field)};  // For its warnings.
        });
    }

    void read_visits(const Source& source) {
        const std::string_view heading = table_.heading(source.column);
        const bool other_period = mentions(heading, "day fortnight month quarter year annual");
        if (other_period && !mentions(heading, "week")) {
            refuse_heading(source, "does not count by the week. Give the visits in a week.");
            return;
        }
        listing_.visits = read_numbers(source, Range::visits);
    }

    void read_safety_stocks(const Source& source) {
        const std::string_view heading = table_.heading(source.column);
        if (mentions(heading, "day week") || heading.find('%') != std::string_view::npos) {
            refuse_heading(source, "is not a quantity. Give one, or use policy.safety_cover.");
            return;
        }
        listing_.safety_stock = read_numbers(source, Range::not_negative);
    }

    void read_stocks(const Source& source) {
        const std::string_view heading = table_.heading(source.column);
        if (mentions(heading, "day week percent") || heading.find('%') != std::string_view::npos) {
            refuse_heading(source, "is not a quantity. Give the stock in the unit of the demand.");
            return;
        }
        listing_.stock = read_numbers(source, Range::any);
    }

    const Table& table_;
    const TableOptions& options_;
    const Columns& columns_;
    const ColumnNames& names_;
    Listing& listing_;
    Diagnostics& diagnostics_;
    std::vector<std::size_t> unread_;
};

}  // namespace

void read_week_columns(const Table& table, const TableOptions& options, const Columns& columns,
                       const ColumnNames& names, Listing& listing, Diagnostics& diagnostics) {
    WeekReader(table, options, columns, names, listing, diagnostics).read();
}

void drop_unreadable_week_columns(const Table& table, Columns& columns) {
    if (!columns.has_week_rules()) return;
    Listing trial{.ids = std::vector<std::string>(table.rows())};
    Diagnostics unheard;
    const TableOptions options;
    const ColumnNames names;
    const std::vector<std::size_t> unread = WeekReader(table, options, columns, names, trial, unheard).read();
    for (const std::size_t column : unread) columns.forget(column);
}

}  // namespace milkrun::planner
