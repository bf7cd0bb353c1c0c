#include "milkrun/planner/input/retailers/history.hpp"

#include <fmt/core.h>

#include <set>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/table/date_column.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using std::chrono::sys_days;

constexpr std::string_view date_synonyms =
    "invoicedate deliverydate orderdate postingdate documentdate salesdate shipdate transactiondate day "
    "datum";
constexpr std::string_view quantity_synonyms = "qty demand volume sales units";
/// A stretch without lines looks like a mistake if it is longer than both of these.
constexpr std::chrono::days longest_usual_pause{35};
constexpr double longest_usual_pause_share = 0.25;
constexpr std::size_t max_listed_lines = 10;

std::size_t history_column(const Table& table, const TableSource& source, const char* field,
                           std::string_view synonyms, Diagnostics& diagnostics) {
    const std::string key = source.options.key(std::string("columns.") + field);
    std::optional<std::size_t> column;
    if (const auto name = source.columns.find(field); name != source.columns.end()) {
        column = column_named(table, name->second, key, diagnostics);
    } else {
        std::vector<std::size_t> found = columns_headed(table, field);
        if (found.empty()) found = columns_headed(table, synonyms);
        if (found.size() == 1) return found.front();
        diagnostics.error(table.header_place(),
                          fmt::format("{} the {}. Name it with {}. The columns are {}.",
                                      found.empty() ? "there is no column for" : "several columns could be",
                                      field, key, listed_headings(table)));
    }
    if (!column) diagnostics.stop_if_failed();
    return column.value_or(0);
}

class HistoryReader {
public:
    HistoryReader(const Table& table, const KnownIds& known, const HistorySource& source,
                  Diagnostics& diagnostics)
        : table_(table),
          known_(known),
          source_(source),
          options_(source.lines.options),
          diagnostics_(diagnostics),
          index_(known, table, source.lines, diagnostics),
          dates_(history_column(table, source.lines, "date", date_synonyms, diagnostics)),
          quantities_(history_column(table, source.lines, "quantity", quantity_synonyms, diagnostics)),
          order_(date_order_of(table, dates_, options_, diagnostics)),
          numbers_(table, options_, {quantities_}, false, diagnostics),
          sums_(known.listed.size()) {}

    Values<double> read() {
        for (std::size_t row = 0; row < table_.rows(); ++row) read_line(row);
        index_.report(diagnostics_);
        diagnostics_.stop_if_failed();
        if (days_with_lines_.empty())
            throw InputError(table_.file(),
                             fmt::format("has no complete line in the period. Check {} and {}.",
                                         options_.key("from"), options_.key("to")));
        const sys_days from = source_.from.value_or(*days_with_lines_.begin());
        const sys_days to = source_.to.value_or(*days_with_lines_.rbegin());
        const auto days = (to - from).count() + 1;
        warn_of_pauses(from, to);
        settle_returns();
        const auto retailers = std::ssize(sums_) - std::count(sums_.begin(), sums_.end(), std::nullopt);
        diagnostics_.note(fmt::format("Read the demand of {} from {} of {}, over the {} from {} to {}.{}",
                                      counted(retailers, "retailer"), counted(used_, "line"), table_.file(),
                                      counted(days, "day"), iso_date(from), iso_date(to), left_out()));
        for (std::optional<double>& sum : sums_) {
            if (sum) *sum /= double(days);
        }
        return std::move(sums_);
    }

private:
    [[nodiscard]] bool lacks(std::string_view cell) const {
        return is_missing(cell) ||
               (source_.lines.skip_incomplete && cell != unworked_formula && is_error_cell(cell));
    }

    /// A line without a date that is labelled as a total, or that has no id either.
    [[nodiscard]] bool is_totals_line(std::size_t row) const {
        const std::string_view id = table_.cell(row, index_.column());
        const std::string_view date = table_.cell(row, dates_);
        if (id.empty() && date.empty()) return true;
        if (!date.empty()) return says_total(date);
        return says_only_total(table_.cell(row, 0)) || (says_total(id) && !index_.knows(id));
    }

    void pass_over_incomplete(std::size_t row, const char* field) {
        ++incomplete_;
        if (incomplete_lines_.size() < max_listed_lines)
            incomplete_lines_.push_back(std::to_string(table_.line(row)));
        if (source_.lines.skip_incomplete) return;
        diagnostics_.error(
            table_.place(row),
            fmt::format("the line has no {}. Fill it in, or set {} to true to leave such lines out.", field,
                        options_.key("skip_incomplete")));
    }

    void pass_over_undated(std::size_t row) {
        const std::string_view cell = table_.cell(row, dates_);
        if (is_totals_line(row)) {
            ++totals_;
        } else if (lacks(cell)) {
            pass_over_incomplete(row, "date");
        } else {
            const std::string order =
                options_.date_order ? " in the order of " + options_.key("date_order") : "";
            diagnostics_.error(
                table_.place(row),
                fmt::format("{} is not a date{}. Write it as in 2027-01-04.", quote(cell), order));
        }
    }

    void read_line(std::size_t row) {
        const std::optional<sys_days> date = date_in(table_, row, dates_, order_);
        const std::string_view id = table_.label(row, index_.column());
        if (!date) {
            pass_over_undated(row);
        } else if (*date < source_.from.value_or(*date) || *date > source_.to.value_or(*date)) {
            ++outside_;
        } else if (id.empty() || is_error_cell(id)) {
            pass_over_incomplete(row, "id");
        } else if (const std::optional<std::size_t> retailer = index_.find(id); !retailer) {
            ++others_;
        } else if (lacks(table_.cell(row, quantities_))) {
            pass_over_incomplete(row, "quantity");
        } else {
            const double quantity = numbers_.read(row, quantities_, Range::any, "the quantity").value_or(0);
            sums_[*retailer] = sums_[*retailer].value_or(0) + quantity;
            days_with_lines_.insert(*date);
            ++used_;
        }
    }

    /// One mistyped year stretches the period, and lowers every rate.
    void warn_of_pauses(sys_days from, sys_days to) {
        constexpr std::chrono::days one_day{1};
        std::vector<sys_days> ends(days_with_lines_.begin(), days_with_lines_.end());
        ends.push_back(to + one_day);
        sys_days start = from;
        for (const sys_days end : ends) {
            if (end - start > longest_usual_pause && end - start > longest_usual_pause_share * (to - from)) {
                diagnostics_.warn(table_.file(), fmt::format("there is no line from {} to {}, yet those days "
                                                             "count. If they should not, set {} and {}.",
                                                             iso_date(start), iso_date(end - one_day),
                                                             options_.key("from"), options_.key("to")));
            }
            start = end + one_day;
        }
    }

    /// Returns count against sales, but no retailer sells less than nothing.
    void settle_returns() {
        std::vector<std::string> negative;
        for (std::size_t index = 0; index < sums_.size(); ++index) {
            if (sums_[index].value_or(0) >= 0) continue;
            negative.push_back(quote(known_.listed[index]));
            sums_[index] = 0;
        }
        if (negative.empty()) return;
        diagnostics_.warn(
            table_.file(),
            fmt::format("the lines of {} sum to less than zero, so they get no demand. Check their signs.",
                        inventory::some_of(negative)));
    }

    [[nodiscard]] std::string left_out() const {
        std::vector<std::string> parts;
        if (outside_ > 0) parts.push_back(counted(outside_, "line") + " outside that period");
        if (others_ > 0) parts.push_back(counted(others_, "line") + " for no listed retailer");
        if (totals_ > 0) parts.push_back(counted(totals_, "line") + " of totals");
        if (incomplete_ > 0)
            parts.push_back(fmt::format("{} (at {}{})", counted(incomplete_, "incomplete line"),
                                        joined(incomplete_lines_, ", "),
                                        incomplete_ > std::ssize(incomplete_lines_) ? ", ..." : ""));
        return parts.empty() ? "" : fmt::format(" Left out {}.", joined(parts, ", "));
    }

    const Table& table_;
    const KnownIds& known_;
    const HistorySource& source_;
    const TableOptions& options_;
    Diagnostics& diagnostics_;
    IdIndex index_;
    std::size_t dates_;
    std::size_t quantities_;
    DateOrder order_;
    NumberReader numbers_;
    Values<double> sums_;
    std::set<sys_days> days_with_lines_;
    // Counts of lines.
    std::int64_t used_ = 0;
    std::int64_t outside_ = 0;
    std::int64_t others_ = 0;
    std::int64_t totals_ = 0;
    std::int64_t incomplete_ = 0;
    std::vector<std::string> incomplete_lines_;  ///< The first few.
};

}  // namespace

bool is_history_heading(std::string_view cell) {
    const std::string key = heading_key(cell);
    return key == "date" || key == "quantity" || is_listed(key, date_synonyms) ||
           is_listed(key, quantity_synonyms);
}

Values<double> daily_sales(const Table& lines, const KnownIds& known, const HistorySource& source,
                           Diagnostics& diagnostics) {
    return HistoryReader(lines, known, source, diagnostics).read();
}

}  // namespace milkrun::planner
