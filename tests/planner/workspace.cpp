#include "planner/workspace.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "milkrun/planner/cli/run.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

nlohmann::json Outcome::json() const {
    REQUIRE_MESSAGE(!out.empty(), err);
    return nlohmann::json::parse(out);
}

double Outcome::total() const {
    REQUIRE_MESSAGE(status == 0, err);
    return json()["cost"]["total"];
}

void Outcome::says(int expected_status, const Words& words) const {
    CHECK_MESSAGE(status == expected_status, err);
    for (const std::string_view word : words)
        CHECK_MESSAGE(contains(err, word), "expected <", word, "> in: ", err);
}

Workspace::Workspace() {
    std::string name = (std::filesystem::temp_directory_path() / "milkrun-test-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    std::filesystem::current_path(folder_ = name);
}

Workspace::~Workspace() {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
    std::filesystem::remove_all(folder_, ignored);
}

void write(const std::string& path, std::string_view bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
}

std::string contents(const std::string& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    replace_all(text, from, to);
    return text;
}

std::string example(const std::string& name) {
    return replaced(PROJECT_DIR "/scenarios/" + name, " ", "~");
}

Outcome milkrun(const std::string& line) {
    std::vector<std::string> words;
    for (const std::string_view word : split(line, ' ')) {
        if (!word.empty()) words.push_back(replaced(std::string(word), "~", " "));
    }
    std::ostringstream out;
    std::ostringstream err;
    Console console(out, err);
    const Exit status = run(words, console);
    return {static_cast<int>(status), out.str(), err.str()};
}

Outcome plan(const std::string& scenario, const std::string& options) {
    write("s.yaml", scenario);
    return milkrun("plan s.yaml --format json --quiet " + options);
}

LoadedScenario load(const std::string& scenario) {
    write("s.yaml", scenario);
    Diagnostics diagnostics;
    LoadedScenario loaded = ScenarioFile::open("s.yaml", diagnostics).load();
    loaded.notes.insert(loaded.notes.end(), diagnostics.warnings().begin(), diagnostics.warnings().end());
    return loaded;
}

void check_remarks(const LoadedScenario& loaded, const Words& words) {
    Outcome{.err = joined(loaded.notes, "\n")}.says(0, words);
}

}  // namespace milkrun::planner
