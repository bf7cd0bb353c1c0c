#include "milkrun/planner/input/retailers/source.hpp"

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

bool TableSource::names(std::string_view cell) const {
    const auto is_cell = [&](const std::string& heading) {
        return !heading.empty() && folded(heading) == folded(cell);
    };
    return std::any_of(columns.begin(), columns.end(),
                       [&](const auto& entry) { return is_cell(entry.second); }) ||
           std::any_of(where.begin(), where.end(),
                       [&](const Condition& entry) { return is_cell(entry.heading); });
}

Table TableSource::read(const IsHeading& is_usual_heading, Diagnostics& diagnostics) const {
    return read_table(
        open(), options, [&](std::string_view cell) { return is_usual_heading(cell) || names(cell); },
        diagnostics);
}

}  // namespace milkrun::planner
