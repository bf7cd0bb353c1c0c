#include "milkrun/planner/input/json_file.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t max_cause_columns = 160;

/// Parsed JSON takes many times its size, so the limits are checked on the text.
void check_size(const std::string& name, std::string_view text) {
    std::size_t depth = 0;
    std::size_t values = 0;
    std::size_t containers = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '"') in_string = !in_string;
        if (letter == '\\') ++at;
        if (in_string) continue;
        if (letter == ',') ++values;
        if (letter == ':' || letter == '"') values += 1;  // Keys and strings take more room than numbers.
        if ((letter == ']' || letter == '}') && depth > 0) --depth;
        if (letter != '[' && letter != '{') continue;
        ++containers;
        ++depth;
        if (depth > limits::nesting) {
            throw InputError(
                name, fmt::format("is nested deeper than the limit of {}. Check that it is the right file.",
                                  limits::nesting));
        }
    }
    if (values > limits::json_values || containers > limits::json_containers) {
        throw InputError(name, "holds more values than the limit for JSON. Give it as a CSV table.");
    }
}

}  // namespace

nlohmann::json parse_json(File file, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const std::string text = decode(std::move(file), diagnostics);
    check_size(name, text);
    try {
        return nlohmann::json::parse(text);
    } catch (const nlohmann::json::exception& failure) {
        const std::string_view what = failure.what();
        const std::string_view cause = what.substr(0, what.find("; last read")).substr(what.find(']') + 2);
        throw InputError(name, fmt::format("is not valid JSON: {}. Check that it was saved whole.",
                                           shortened(printable(cause), max_cause_columns)));
    }
}

}  // namespace milkrun::planner
