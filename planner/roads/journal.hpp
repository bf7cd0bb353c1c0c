#pragma once

#include <fstream>

#include "milkrun/planner/roads/road_table.hpp"

namespace milkrun::planner {

/// Keeps the replies so far in a file, so that a run that was broken off can go on. Its first line says what
/// was asked, and each other line has a block with its reply.
class Journal {
public:
    /// Fills the table with what the file holds, if that is for the same `question`.
    Journal(std::string path, std::string question, RoadTable& table);

    /// Throws InputError.
    void keep(const Block& block, const nlohmann::json& reply);
    /// Once the result is safe.
    void discard();

private:
    std::string path_;
    std::string question_;
    bool is_continued_ = false;
    std::ofstream file_;
};

}  // namespace milkrun::planner
