#pragma once

#include <functional>
#include <variant>

#include "milkrun/planner/compare/comparison.hpp"

/// Results as rows of typed cells, the header first, for both CSV files and workbooks.
namespace milkrun::planner {

using Cell = std::variant<std::monostate, std::string, double, std::chrono::sys_days>;
using Row = std::vector<Cell>;
using RowSink = std::function<void(const Row&)>;

struct Sheet {
    std::string name;
    std::function<void(const RowSink&)> rows;  ///< Refers to the results, which must outlive it.
};

/// A row for each stop. `check` and `--start` read it back.
[[nodiscard]] Sheet stops_sheet(const inventory::Scenario& scenario, const inventory::Plan& plan);
/// Summary, routes, stops and calendar.
[[nodiscard]] std::vector<Sheet> plan_sheets(const inventory::Scenario& scenario,
                                             const inventory::Plan& plan);
/// A row for each case; then the sensitivity ranking, if there is one.
[[nodiscard]] std::vector<Sheet> comparison_sheets(const Comparison& comparison);

}  // namespace milkrun::planner
