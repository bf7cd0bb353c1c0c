#include "milkrun/planner/input/retailers/id_index.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

// In place of an index.
constexpr std::size_t no_retailer = std::numeric_limits<std::size_t>::max();
constexpr std::size_t filtered_out = no_retailer - 1;

/// With more, the column is not one of retailers.
constexpr std::size_t max_unmatched_ids = 1'000'000;

/// Without what an export may change: case, leading zeros, and the ".0" of a number.
std::string loose_form(std::string_view id) {
    if (id.ends_with(".0")) id.remove_suffix(2);
    while (id.size() > 1 && id.front() == '0') id.remove_prefix(1);
    std::string form(id);
    for (char& letter : form) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return form;
}

}  // namespace

IdIndex::IdIndex(const KnownIds& known, const Table& table, const TableSource& source,
                 Diagnostics& diagnostics)
    : known_(known), file_(table.file()), key_(source.options.key("columns.id")) {
    for (std::size_t index = 0; index < known.listed.size(); ++index)
        indices_.emplace(known.listed[index], index);
    for (const std::string& id : known.filtered_out) indices_.emplace(id, filtered_out);
    std::optional<std::size_t> found;
    if (const auto name = source.columns.find("id"); name != source.columns.end()) {
        found = column_named(table, name->second, key_, diagnostics);
    } else {
        // A column that is only called "id" is more likely to number the table's own rows.
        auto candidates = columns_where(table, [&](std::size_t column) {
            return is_id_heading(table.heading(column)) ||
                   folded(table.heading(column)) == folded(known.heading);
        });
        std::stable_partition(candidates.begin(), candidates.end(),
                              [&](std::size_t column) { return folded(table.heading(column)) != "id"; });
        const bool has_rival = candidates.size() > 1 && folded(known.heading) != "id";
        if (has_rival && folded(table.heading(candidates.back())) == "id") candidates.pop_back();
        found = column_of_ids(table, candidates, [&](std::string_view id) { return indices_.contains(id); });
        if (!found)
            diagnostics.error(
                table.header_place(),
                fmt::format("there is no column for the retailer's id. Name it with {}. The columns are {}.",
                            key_, listed_headings(table)));
    }
    if (!found) diagnostics.stop_if_failed();
    column_ = found.value_or(0);
}

std::size_t IdIndex::loose_match(std::string_view id) {
    if (loose_indices_.empty()) {
        for (const auto& [known, index] : indices_) {
            const auto [entry, is_new] = loose_indices_.emplace(loose_form(known), index);
            if (!is_new) entry->second = no_retailer;
        }
    }
    const auto found = loose_indices_.find(loose_form(id));
    const std::size_t index = found == loose_indices_.end() ? no_retailer : found->second;
    if (index == no_retailer) unmatched_.push_back(quote(id));
    if (index < filtered_out)
        loosely_matched_.push_back(fmt::format("{} as {}", quote(id), quote(known_.listed[index])));
    if (unmatched_.size() > max_unmatched_ids)
        throw InputError(
            file_, fmt::format("over {} of its ids are no retailer's. Check {}.", max_unmatched_ids, key_));
    return index;
}

std::optional<std::size_t> IdIndex::find(std::string_view id) {
    auto found = indices_.find(id);
    if (found == indices_.end()) found = indices_.emplace(id, loose_match(id)).first;
    if (found->second >= filtered_out) return std::nullopt;
    ++hits_;
    return found->second;
}

void IdIndex::report(Diagnostics& diagnostics) const {
    if (hits_ == 0) {
        diagnostics.error(
            file_,
            fmt::format("none of its ids is a retailer's. It has {}, and they have ids such as {}. Check {}.",
                        unmatched_.empty() ? "none" : inventory::some_of(unmatched_, 3),
                        quote(known_.listed.empty() ? "" : known_.listed.front()), key_));
        diagnostics.stop_if_failed();
    }
    if (!loosely_matched_.empty())
        diagnostics.warn(
            file_,
            fmt::format("some ids differ from a retailer's only in case or zeros, and were read as that: {}.",
                        inventory::some_of(loosely_matched_)));
    if (!unmatched_.empty())
        diagnostics.warn(
            file_,
            fmt::format("{} matched no retailer, and went unused: {}. Add those that you deliver to.",
                        inventory::counted(std::ssize(unmatched_), "id"), inventory::some_of(unmatched_)));
}

}  // namespace milkrun::planner
