#include "milkrun/planner/input/network/dimacs.hpp"

#include <fmt/core.h>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::string_view dimacs_header = "nodes days capacity trucks";
constexpr std::string_view dimacs_depot = "0 x y stock supply holding";
constexpr std::string_view dimacs_retailer = "id x y stock storage safety_stock demand holding";

/// One number for each word of `form`.
std::vector<double> numbers_in(const Words& words, std::string_view form, const std::string& place) {
    const std::size_t count = split(form, ' ').size();
    if (words.size() != count) {
        throw InputError(place,
                         fmt::format("the line has {} values. In a DIMACS instance it has these {}: {}.",
                                     words.size(), count, form));
    }
    std::vector<double> numbers;
    for (const std::string_view word : words) {
        const std::optional<double> number = plain_number(word);
        if (!number) throw InputError(place, fmt::format("{} is not a number. Give: {}.", quote(word), form));
        numbers.push_back(*number);
    }
    return numbers;
}

std::string header_yaml(const std::vector<double>& header) {
    return fmt::format(
        "{{distance: {{metric: rounded}}, costs: {{holding: 0, holding_on: closing}}, "
        "policy: {{max_frequency: 1, split_deliveries: false}}, dispatch: {{days: {}, final: true}}, "
        "fleet: {{capacity: {}, trucks: {}}},",
        header[1], header[2], header[3]);
}

std::string site_yaml(const std::vector<double>& numbers, std::string_view form) {
    const Words keys = split(form, ' ');
    std::string text = fmt::format("{{id: {}", numbers[0]);
    for (std::size_t at = 1; at < keys.size(); ++at) text += fmt::format(", {}: {}", keys[at], numbers[at]);
    return text + "},";
}

}  // namespace

File dimacs_as_yaml(File file, Diagnostics& diagnostics) {
    File yaml{file.name};
    const std::string text = decode(std::move(file), diagnostics);
    std::optional<double> nodes;
    int sites = 0;
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        const std::string spaced = printable(row);
        Words words = split(spaced, ' ');
        std::erase(words, "");
        if (line > 1) yaml.bytes += "\n ";
        if (words.empty()) continue;
        const std::string place = place_in(yaml.name, line);
        if (!nodes) {
            const std::vector<double> header = numbers_in(words, dimacs_header, place);
            nodes = header[0];
            yaml.bytes += header_yaml(header);
            continue;
        }
        const std::string_view form = sites == 0 ? dimacs_depot : dimacs_retailer;
        const std::string site = site_yaml(numbers_in(words, form, place), form);
        yaml.bytes += sites == 0 ? " depot: " + site + " retailers: [" : site;
        ++sites;
    }
    if (!nodes) throw InputError(yaml.name, fmt::format("is empty. Begin it with: {}.", dimacs_header));
    if (sites != *nodes || sites == 0) {
        throw InputError(yaml.name,
                         fmt::format("its first line says {} nodes, but {} follow. Count the depot too, "
                                     "and check that the file is whole.",
                                     *nodes, sites));
    }
    yaml.bytes += "]}";
    return yaml;
}

}  // namespace milkrun::planner
