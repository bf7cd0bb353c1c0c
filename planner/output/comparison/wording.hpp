#pragma once

#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/planner/output/text_table.hpp"

/// A comparison's words, for all its formats.
namespace milkrun::planner {

/// As the JSON and the sheets give it.
[[nodiscard]] std::string status_name(CaseStatus status);
/// "plan" or "schedule".
[[nodiscard]] std::string result_name(const Comparison& comparison);
/// What a case keeps of the base if it is not replanned: "routes" or "trips".
[[nodiscard]] std::string kept_name(const Comparison& comparison);
/// Why to go by the cost per week; empty if all cases have as many working days.
[[nodiscard]] std::vector<std::string> week_sentences(const Comparison& comparison);
/// The notes of the base.
[[nodiscard]] const std::vector<std::string>& base_notes(const Comparison& comparison);

/// Each case's depots, below a row of headings. Needs a comparison that weighs depots, and has a result.
[[nodiscard]] TextRows depot_rows(const Comparison& comparison);
/// Who changes depot in each case, naming so many retailers for each pair of depots.
[[nodiscard]] std::vector<std::string> depot_sentences(const Comparison& comparison, std::size_t most_named);

}  // namespace milkrun::planner
