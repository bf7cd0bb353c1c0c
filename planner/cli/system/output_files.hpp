#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace milkrun::planner {

/// The files that a command will write. Each is written whole or not at all, and never over an input.
class OutputFiles {
public:
    /// What makes a file's bytes, by extension.
    using Writers = std::map<std::string, std::function<std::string()>>;

    /// Throws InputError now for whatever would keep a file from being written later.
    OutputFiles(const std::vector<std::string>& paths, Writers writers,
                const std::vector<std::string>& inputs);

    [[nodiscard]] bool wants(std::string_view extension) const;
    /// Earlier files are replaced only once all the new ones are safely on disk. Throws InputError.
    void write() const;

private:
    struct Target {
        std::string name;
        std::filesystem::path path;  ///< With links followed.
    };

    Writers writers_;
    std::vector<Target> targets_;
};

}  // namespace milkrun::planner
