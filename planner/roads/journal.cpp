#include "milkrun/planner/roads/journal.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>

namespace milkrun::planner {

Journal::Journal(std::string path, std::string question, RoadTable& table)
    : path_(std::move(path)), question_(std::move(question)) {
    std::ifstream earlier(path_);
    std::string line;
    is_continued_ = std::getline(earlier, line) && line == question_;
    while (is_continued_ && std::getline(earlier, line)) {
        try {
            const nlohmann::json entry = nlohmann::json::parse(line);
            const auto [from, rows, to, columns] = entry.at("block").get<std::array<std::size_t, 4>>();
            static_cast<void>(table.take({{from, rows}, {to, columns}}, entry));
        } catch (const nlohmann::json::exception&) {
            continue;  // A line that was cut short is asked for again.
        }
    }
}

void Journal::keep(const Block& block, const nlohmann::json& reply) {
    if (!file_.is_open()) {
        file_.open(path_, is_continued_ ? std::ios::app : std::ios::trunc);
        if (!is_continued_) file_ << question_;
    }
    nlohmann::json entry{{"block", {block.from.first, block.from.count, block.to.first, block.to.count}}};
    for (const char* key : {"distances", "durations", "sources"}) {
        if (reply.contains(key)) entry[key] = reply[key];
    }
    file_ << '\n' << entry.dump() << std::flush;
    if (!file_)
        throw InputError(path_, "cannot be written. Make room, or choose another place for the output.");
}

void Journal::discard() {
    if (!file_.is_open() && !is_continued_) return;
    file_.close();
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
}

}  // namespace milkrun::planner
