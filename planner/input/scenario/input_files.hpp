#pragma once

#include <filesystem>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/scenario/section.hpp"
#include "milkrun/planner/input/table/table.hpp"

namespace milkrun::planner {

/// Opens the files that a scenario names, and keeps their paths.
class InputFiles {
public:
    InputFiles(std::filesystem::path folder, Diagnostics& diagnostics)
        : folder_(std::move(folder)), diagnostics_(diagnostics) {}

    [[nodiscard]] std::string path_of(const Value& name) const;
    /// Throws InputError, against the place of the name.
    [[nodiscard]] File open(const Value& name, std::size_t max_bytes = limits::file_bytes);
    void add(std::string path) { paths_.push_back(std::move(path)); }
    [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

private:
    std::filesystem::path folder_;
    Diagnostics& diagnostics_;
    std::vector<std::string> paths_;
};

/// The keys that say how a table is read. `name` is the section's, for messages. What it leaves out is as in
/// `usual`.
[[nodiscard]] TableOptions read_table_options(const Section& section, std::string name,
                                              const TableOptions& usual = {});

}  // namespace milkrun::planner
