#pragma once

#include <functional>
#include <variant>

#include "milkrun/inventory/plan.hpp"
#include "milkrun/inventory/scenario.hpp"

/// Results as rows of typed cells, the header first, for both CSV files and workbooks.
namespace milkrun::planner {

using Cell = std::variant<std::monostate, std::string, double, std::chrono::sys_days>;
using Row = std::vector<Cell>;
using RowSink = std::function<void(const Row&)>;

struct Sheet {
    std::string name;
    std::function<void(const RowSink&)> rows;  ///< Refers to the results, which must outlive it.
};

/// Empty for no number.
template <typename Number>
[[nodiscard]] Cell cell(const std::optional<Number>& number) {
    return number ? Cell(static_cast<double>(*number)) : Cell();
}
inline void append(Row& row, const Row& more) {
    row.insert(row.end(), more.begin(), more.end());
}
/// "Length (km)".
[[nodiscard]] std::string with_unit(std::string_view heading, std::string_view unit);

/// A row for each stop. `check` and `--start` read it back.
[[nodiscard]] Sheet stops_sheet(const inventory::Scenario& scenario, const inventory::Plan& plan);
/// Summary, routes, stops and calendar.
[[nodiscard]] std::vector<Sheet> plan_sheets(const inventory::Scenario& scenario,
                                             const inventory::Plan& plan);

}  // namespace milkrun::planner
