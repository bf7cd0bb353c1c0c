#pragma once

#include <unordered_map>

#include "milkrun/planner/input/network/matrix.hpp"
#include "milkrun/planner/input/table/numbers.hpp"

namespace milkrun::planner {

// What square matrices and lists of pairs have in common.

/// Finds sites by their labels.
class SiteLabels {
public:
    explicit SiteLabels(const MatrixSites& sites);

    /// A depot's label may be in any case, as "Depot" is for the default "depot".
    [[nodiscard]] std::optional<std::size_t> find(std::string_view label) const;
    /// Reports the sites that have no `part`, such as a row, in the file.
    void require_all(const std::vector<bool>& found, std::string_view part, const std::string& file,
                     Diagnostics& diagnostics) const;
    /// Refuses to take row numbers for ids, unless the file has just those labels.
    void check_numbered(bool has_other_labels, const std::string& file, Diagnostics& diagnostics) const;

private:
    const MatrixSites& sites_;
    std::unordered_map<std::string_view, std::size_t> indices_;
};

/// Reads distances, or times as hours. Infinity is no road.
class MeasureReader {
public:
    /// `heading` may name the unit of bare times.
    MeasureReader(const Table& table, const TableOptions& options, const std::vector<std::size_t>& columns,
                  Measure measure, std::string_view heading, Diagnostics& diagnostics);

    [[nodiscard]] double read(std::size_t row, std::size_t column);

private:
    [[nodiscard]] double read_distance(std::size_t row, std::size_t column);
    [[nodiscard]] double read_time(std::size_t row, std::size_t column);

    const Table& table_;
    Measure measure_;
    double per_hour_;
    NumberReader numbers_;
    Diagnostics& diagnostics_;
};

}  // namespace milkrun::planner
