#pragma once

#include "milkrun/planner/input/table/time_cells.hpp"

namespace milkrun::planner {

/// As the option date_order spells them.
inline constexpr std::array<std::string_view, 3> date_order_names{"day_first", "month_first", "year_first"};

/// What the dates of a column say of their order.
struct DateEvidence {
    /// Those in which every date is one, and that give different dates. The shortest period comes first.
    std::vector<DateOrder> orders;
    /// A date that differs between the first two of `orders`; or, if there is no order, one that is at odds.
    std::size_t row = 0;
    bool has_stored_dates = false;   ///< Some are a spreadsheet's own.
    bool has_unclear_texts = false;  ///< Some do not show their order.
};

[[nodiscard]] DateEvidence weigh_dates(const Table& table, std::size_t column);

/// The order of the column's dates: that of the options, or else the only one that fits. Throws InputError if
/// none or several do.
[[nodiscard]] DateOrder date_order_of(const Table& table, std::size_t column, const TableOptions& options,
                                      Diagnostics& diagnostics);

[[nodiscard]] inline std::optional<std::chrono::sys_days> date_in(const Table& table, std::size_t row,
                                                                  std::size_t column, DateOrder order) {
    return date_readings_in(table, row, column).at(static_cast<std::size_t>(order));
}

}  // namespace milkrun::planner
