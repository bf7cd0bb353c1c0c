#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "milkrun/planner/input/scenario/scenario_file.hpp"
#include "near.hpp"

namespace milkrun::planner {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    [[nodiscard]] nlohmann::json json() const;
    /// The plan's total cost; the command must have succeeded.
    [[nodiscard]] double total() const;
    /// Checks the status, and that standard error has all these words.
    void says(int expected_status, const Words& words) const;
};

/// A temporary folder that is the current one for as long as this lives.
class Workspace {
public:
    Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    ~Workspace();

private:
    std::filesystem::path folder_;
    std::filesystem::path before_ = std::filesystem::current_path();
};

void write(const std::string& path, std::string_view bytes);
[[nodiscard]] std::string contents(const std::string& path);
[[nodiscard]] bool contains(std::string_view text, std::string_view part);
[[nodiscard]] std::string replaced(std::string text, std::string_view from, std::string_view to);
/// The path of a file in scenarios/.
[[nodiscard]] std::string example(const std::string& name);

/// Runs a command line in this process. Words are parted by spaces, and ~ within a word is a space.
Outcome milkrun(const std::string& line);
/// Writes the scenario as s.yaml and plans it, with JSON output.
Outcome plan(const std::string& scenario, const std::string& options = {});

/// Writes the scenario as s.yaml and reads it. Its warnings follow its notes.
[[nodiscard]] LoadedScenario load(const std::string& scenario);
/// Checks that the notes and warnings have all these words.
void check_remarks(const LoadedScenario& loaded, const Words& words);

/// Costs, fleet and policy for a scenario that only needs some.
inline const std::string settings =
    "costs: {holding: 1}\nfleet: {capacity: 100}\npolicy: {max_frequency: 1}\n";
/// With K = 18 and H = 4, it costs sqrt(2KH) = 12.
inline const std::string one_shop =
    "depot: {x: 0, y: 0}\nretailers:\n  - {id: A, x: 9, y: 0, demand: 4}\n" + settings;

}  // namespace milkrun::planner
