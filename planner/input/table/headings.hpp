#pragma once

#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// The words of a heading, folded. "Stop time (min)", "STOP_TIME_MIN" and "stopTimeMin" each have three.
[[nodiscard]] std::vector<std::string> words_in(std::string_view heading);
/// Whether one of its words is among `words`, which are parted by spaces.
[[nodiscard]] bool has_word(std::string_view heading, std::string_view words);
/// Whether one of its words starts with one of `starts`, which are parted by spaces.
[[nodiscard]] bool mentions(std::string_view heading, std::string_view starts);

/// The size of the first of its words that is a unit, by a function such as `metres_in`.
[[nodiscard]] std::optional<double> unit_in(std::string_view heading,
                                            std::optional<double> (*size_of)(std::string_view));

/// The columns that have a heading and pass the test.
[[nodiscard]] std::vector<std::size_t> columns_where(const Table& table,
                                                     const std::function<bool(std::size_t)>& test);
/// The columns of just that heading, or else of that heading in any case.
[[nodiscard]] std::vector<std::size_t> named_columns(const Table& table, std::string_view name);
/// The columns whose heading_key is among `keys`, which are parted by spaces.
[[nodiscard]] std::vector<std::size_t> columns_headed(const Table& table, std::string_view keys);

/// The one column that the scenario's `key` names. None, with a report, if there is none or several.
[[nodiscard]] std::optional<std::size_t> column_named(const Table& table, std::string_view name,
                                                      std::string_view key, Diagnostics& diagnostics);

/// Of the candidates, the first with the most known ids in a sample of its rows.
[[nodiscard]] std::optional<std::size_t> column_of_ids(const Table& table,
                                                       const std::vector<std::size_t>& candidates,
                                                       const std::function<bool(std::string_view)>& is_known);

/// The table's headings in quotes, for a message.
[[nodiscard]] std::string listed_headings(const Table& table);

}  // namespace milkrun::planner
