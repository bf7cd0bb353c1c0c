#include "milkrun/planner/input/table/date_column.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace milkrun::planner {
namespace {

/// How a column's dates come out in one order.
struct OrderTrial {
    DateOrder order = DateOrder::day_first;
    bool fits = true;
    std::chrono::sys_days first = std::chrono::sys_days::max();
    std::chrono::sys_days last = std::chrono::sys_days::min();

    void take(std::optional<std::chrono::sys_days> date) {
        if (!date) fits = false;
        first = std::min(first, date.value_or(first));
        last = std::max(last, date.value_or(last));
    }
    [[nodiscard]] std::chrono::days span() const {
        return first <= last ? last - first : std::chrono::days(0);
    }
};

std::optional<std::size_t> row_that_differs(const Table& table, std::size_t column, DateOrder a,
                                            DateOrder b) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (date_in(table, row, column, a) != date_in(table, row, column, b)) return row;
    }
    return std::nullopt;
}

}  // namespace

DateEvidence weigh_dates(const Table& table, std::size_t column) {
    DateEvidence evidence;
    std::vector<OrderTrial> trials{{DateOrder::day_first}, {DateOrder::month_first}, {DateOrder::year_first}};
    const auto fits = [](const OrderTrial& trial) { return trial.fits; };
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const DateReadings dates = date_readings_in(table, row, column);
        if (dates == DateReadings{}) continue;
        if (is_moment(table.kind(row, column))) evidence.has_stored_dates = true;
        if (dates[0] != dates[1] || dates[0] != dates[2]) evidence.has_unclear_texts = true;
        for (std::size_t at = 0; at < trials.size(); ++at) trials[at].take(dates.at(at));
        evidence.row = row;
        if (std::none_of(trials.begin(), trials.end(), fits)) return evidence;
    }
    if (!evidence.has_unclear_texts) trials.resize(1);
    std::erase_if(trials, std::not_fn(fits));
    std::stable_sort(trials.begin(), trials.end(),
                     [](const OrderTrial& a, const OrderTrial& b) { return a.span() < b.span(); });
    for (const OrderTrial& trial : trials) {
        if (evidence.orders.empty()) {
            evidence.orders.push_back(trial.order);
            continue;
        }
        // Nearly any date with a short year could have it first. That counts only if it brings the dates
        // closer.
        if (trial.order == DateOrder::year_first) continue;
        const auto row = row_that_differs(table, column, evidence.orders.front(), trial.order);
        if (!row) continue;
        if (evidence.orders.size() == 1) evidence.row = *row;
        evidence.orders.push_back(trial.order);
    }
    return evidence;
}

DateOrder date_order_of(const Table& table, std::size_t column, const TableOptions& options,
                        Diagnostics& diagnostics) {
    if (options.date_order) return *options.date_order;
    const DateEvidence evidence = weigh_dates(table, column);
    if (evidence.has_stored_dates && evidence.has_unclear_texts) {
        diagnostics.warn(
            table.header_place(),
            fmt::format("column {} has both a spreadsheet's dates and dates as text. That happens when "
                        "a spreadsheet swaps day and month. Check some against their source.",
                        quote(table.heading(column))));
    }
    if (evidence.orders.size() == 1) return evidence.orders.front();
    const std::string cell = quote(table.cell(evidence.row, column));
    if (evidence.orders.empty()) {
        throw InputError(
            table.place(evidence.row),
            fmt::format("the date {} has its day and month in another order than those above it. "
                        "Write all of them one way, as in 2027-01-04.",
                        cell));
    }
    const auto reading = [&](DateOrder order) {
        return fmt::format("{} ({})", iso_date(date_in(table, evidence.row, column, order)),
                           date_order_names.at(static_cast<std::size_t>(order)));
    };
    throw InputError(
        table.place(evidence.row),
        fmt::format(
            "the date {} could be {} or {}, and its column does not show which. Set {} to one of these.",
            cell, reading(evidence.orders[0]), reading(evidence.orders[1]), options.key("date_order")));
}

}  // namespace milkrun::planner
