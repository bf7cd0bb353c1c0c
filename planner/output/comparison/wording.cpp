#include "milkrun/planner/output/comparison/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/serving.hpp"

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

TextRows depot_rows(const Comparison& comparison) {
    TextRows rows;
    for (const Case& entry : comparison.cases) {
        if (!entry.shares) continue;
        TextRows own = depot_rows(entry.scenario, *entry.shares);
        for (std::size_t at = rows.empty() ? 0 : 1; at < own.size(); ++at) {
            const std::string label = at == 0 ? "Case" : entry.name;
            own[at].insert(own[at].begin(), at <= 1 ? label : "");
            rows.push_back(std::move(own[at]));
        }
    }
    return rows;
}

std::vector<std::string> depot_sentences(const Comparison& comparison, std::size_t most_named) {
    std::vector<std::string> sentences;
    for (const Case& entry : comparison.cases) {
        if (!entry.change) continue;
        std::map<std::pair<std::string, std::string>, std::vector<std::string>> moves;
        for (const auto& [retailer, from, to] : entry.change->depots_changed)
            moves[{from, to}].push_back(entry.scenario.retailers[retailer].id);
        for (const auto& [depots, ids] : moves) {
            sentences.push_back(fmt::format("{}: from {} to {}, {}: {}.", entry.name, depots.first,
                                            depots.second, inventory::counted(std::ssize(ids), "retailer"),
                                            inventory::some_of(ids, most_named)));
        }
    }
    return sentences;
}

const std::vector<std::string>& base_notes(const Comparison& comparison) {
    const Case& base = comparison.cases.front();
    if (base.plan) return base.plan->notes;
    return base.schedule ? base.schedule->notes : base.notes;
}

}  // namespace milkrun::planner
