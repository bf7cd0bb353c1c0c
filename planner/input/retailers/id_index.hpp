#pragma once

#include <unordered_map>

#include "milkrun/planner/input/retailers/source.hpp"

namespace milkrun::planner {

/// The retailers that other tables refer to.
struct KnownIds {
    std::span<const std::string> listed;
    std::span<const std::string> filtered_out;  ///< By retailers.where. Their rows elsewhere are no surprise.
    std::string heading;                        ///< Of their column in the retailers' table.
};

/// Looks up the ids of one table among the retailers, and keeps count of what matches nothing. Exports lose
/// leading zeros and change case, so an id also matches the one retailer from whose id it differs only in
/// those.
class IdIndex {
public:
    /// The ids and the table must outlive this. Throws InputError if the table has no column of ids.
    IdIndex(const KnownIds& known, const Table& table, const TableSource& source, Diagnostics& diagnostics);

    [[nodiscard]] std::size_t column() const { return column_; }
    [[nodiscard]] bool knows(std::string_view id) const { return indices_.contains(id); }
    /// An index into KnownIds::listed. The id must outlive this.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view id);
    /// Warns of the ids that matched nothing, or only loosely. Throws InputError if none matched.
    void report(Diagnostics& diagnostics) const;

private:
    [[nodiscard]] std::size_t loose_match(std::string_view id);

    const KnownIds& known_;
    std::string file_;
    std::string key_;
    std::size_t column_ = 0;
    std::unordered_map<std::string_view, std::size_t> indices_;
    std::unordered_map<std::string, std::size_t> loose_indices_;  ///< Made when first needed.
    std::vector<std::string> unmatched_;
    std::vector<std::string> loosely_matched_;
    std::size_t hits_ = 0;
};

}  // namespace milkrun::planner
