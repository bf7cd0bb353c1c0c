#pragma once

#include <string>
#include <vector>

namespace milkrun::planner {

/// Headings first.
using TextRows = std::vector<std::vector<std::string>>;

/// Columns for a terminal. A column that is empty below its first `header_rows` is left out.
class TextTable {
public:
    /// One letter a column: l or r, for its alignment.
    explicit TextTable(std::string alignment, std::size_t header_rows = 0)
        : alignment_(std::move(alignment)), header_rows_(header_rows) {}

    void add(std::vector<std::string> cells);
    [[nodiscard]] std::string text() const;

private:
    std::string alignment_;
    std::size_t header_rows_;
    std::vector<std::vector<std::string>> rows_;
};

}  // namespace milkrun::planner
