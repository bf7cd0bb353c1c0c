#include "milkrun/planner/output/comparison/wording.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "milkrun/planner/output/figures.hpp"

namespace milkrun::planner {

std::string status_name(CaseStatus status) {
    switch (status) {
        case CaseStatus::planned: return "planned";
        case CaseStatus::impossible: return "impossible";
        case CaseStatus::none_found: return "none_found";
        case CaseStatus::too_large: return "too_large";
    }
    throw std::logic_error("no such status");
}

std::string result_name(const Comparison& comparison) {
    return comparison.of_schedules ? "schedule" : "plan";
}

std::string kept_name(const Comparison& comparison) {
    return comparison.of_schedules ? "trips" : "routes";
}

std::vector<std::string> week_sentences(const Comparison& comparison) {
    if (!comparison.weeks_differ()) return {};
    std::vector<std::string> sentences{
        "The cases differ in their number of working days, so go by the cost per week, not per working day."};
    const Case& base = comparison.cases.front();
    const auto sells_otherwise = [&](const Case& entry) {
        if (!entry.change || entry.working_days() == base.working_days()) return false;
        return std::abs(*entry.change->weekly_sales) > rounding_noise * *base.figures->weekly_sales;
    };
    if (std::any_of(comparison.cases.begin(), comparison.cases.end(), sells_otherwise))
        sentences.emplace_back(
            "Their sales differ too: demand is sold on every working day, unless calendar.sales says "
            "otherwise.");
    return sentences;
}

const std::vector<std::string>& base_notes(const Comparison& comparison) {
    const Case& base = comparison.cases.front();
    if (base.plan) return base.plan->notes;
    return base.schedule ? base.schedule->notes : base.notes;
}

}  // namespace milkrun::planner
