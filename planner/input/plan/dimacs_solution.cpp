#include "milkrun/planner/input/plan/dimacs_solution.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr const char* route_remedy = "Write it as in: Route 1: 0 - 5 ( 15 ) - 2 ( 47 ) - 0";
constexpr std::size_t cost_lines_in_solution = 4;

/// Brackets and colons are words of their own.
std::vector<std::string> solution_words(std::string_view line) {
    std::string spaced = printable(line);
    for (const std::string mark : {"(", ")", ":", "-"}) replace_all(spaced, mark, ' ' + mark + ' ');
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.emplace_back(word);
    }
    return words;
}

std::optional<double> day_in(const std::vector<std::string>& words) {
    return words.size() == 2 && folded(words[0]) == "day" ? plain_number(words[1]) : std::nullopt;
}

/// Route 1 : 0 - 5 ( 15 ) - 0
inventory::GivenTrip trip_in(const std::vector<std::string>& words, const std::string& truck_type,
                             const std::string& place) {
    constexpr std::size_t before_stops = 4;
    constexpr std::size_t after_stops = 2;
    constexpr std::size_t in_a_stop = 5;
    const auto require = [&](bool holds) {
        if (!holds)
            throw InputError(place, fmt::format("this is no route from and to node 0. {}", route_remedy));
    };
    require(words.size() >= before_stops + after_stops);
    const std::size_t stops_end = words.size() - after_stops;
    require((stops_end - before_stops) % in_a_stop == 0 && words[2] == ":" && words[3] == "0");
    require(words[stops_end] == "-" && words.back() == "0");
    inventory::GivenTrip trip{.truck = truck_type + ' ' + words[1]};
    for (std::size_t at = before_stops; at < stops_end; at += in_a_stop) {
        require(words[at] == "-" && words[at + 2] == "(" && words[at + 4] == ")");
        const std::optional<double> quantity = plain_number(words[at + 3]);
        if (!quantity || *quantity != std::floor(*quantity) ||
            !fault_in(*quantity, Range::not_negative).empty())
            throw InputError(place,
                             fmt::format("{} is no whole quantity. {}", quote(words[at + 3]), route_remedy));
        trip.stops.push_back({words[at + 1], quantity});
    }
    return trip;
}

}  // namespace

bool is_dimacs_solution(const File& file) {
    constexpr std::size_t room_for_first_line = 100;
    const std::string_view start = std::string_view(file.bytes).substr(0, room_for_first_line);
    const std::size_t first = std::min(start.find_first_not_of("\xEF\xBB\xBF \t\r\n"), start.size());
    const std::string_view line = start.substr(first, start.find_first_of("\r\n", first) - first);
    return is_ascii(line) && day_in(solution_words(line)).has_value();
}

GivenDays read_dimacs_solution(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const std::string text = decode(std::move(file), diagnostics);
    GivenDays given{.repeats = false};
    std::vector<double> costs;
    int day = 0;
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        const std::vector<std::string> words = solution_words(row);
        const std::string place = place_in(name, line);
        if (words.empty() || costs.size() == cost_lines_in_solution)
            continue;  // The processor, and the time.
        if (const std::optional<double> cost = plain_number(tidy(row))) {
            costs.push_back(*cost);
        } else if (const std::optional<double> number = day_in(words)) {
            if (*number < 1 || *number > scenario.dispatch.days || *number != std::floor(*number))
                throw InputError(
                    place, fmt::format("there is no such day. Count from 1 to {}.", scenario.dispatch.days));
            day = static_cast<int>(*number) - 1;
        } else if (folded(words.front()) == "route") {
            inventory::GivenTrip trip = trip_in(words, scenario.fleet.front().name, place);
            trip.day = day;
            if (!trip.stops.empty()) given.trips.push_back(std::move(trip));
        } else {
            throw InputError(place,
                             fmt::format("{} is no day, route or cost. Correct the line.", quote(tidy(row))));
        }
    }
    if (costs.size() == cost_lines_in_solution) {
        given.stated = {costs[0], costs[1], costs[2], costs[3]};
    } else {
        diagnostics.warn(name, "it does not end with its four costs, so only its routes are checked.");
    }
    return given;
}

}  // namespace milkrun::planner
