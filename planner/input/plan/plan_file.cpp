#include "milkrun/planner/input/plan/plan_file.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/plan/plan_json.hpp"
#include "milkrun/planner/input/plan/route_table.hpp"
#include "milkrun/planner/input/plan/schedule_columns.hpp"
#include "milkrun/planner/input/plan/schedule_json.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoute;
using inventory::GivenRoutes;

/// In plain vehicle routing the Cost line is the routes' length, which tools round in different ways.
void check_stated_length(double stated, double length, const inventory::Scenario& scenario,
                         const std::string& place, Diagnostics& diagnostics) {
    constexpr double rounding = 0.051;
    const inventory::Costs& costs = scenario.costs;
    const bool is_plain = costs.holding == 0 && costs.per_route == 0 && costs.per_stop == 0 &&
                          costs.per_distance[0].rate == 1 &&
                          scenario.policy.intervals.values == std::vector{1.0};
    if (!is_plain || std::abs(stated - length) <= rounding) return;
    const bool is_rounded = scenario.distance_method.find("rounded") != std::string::npos;
    diagnostics.warn(
        place,
        fmt::format(
            "its Cost is {}, but its routes are {} long. If it was worked out {} rounding each distance, "
            "add --set distance.metric={}.",
            inventory::figure(stated), inventory::figure(length), is_rounded ? "without" : "with",
            is_rounded ? "euclidean" : "rounded"));
}

/// Lines such as "Route #1: 4 7 2", which number the retailers from 1.
GivenRoutes read_solution(const std::string& file, const std::string& text,
                          const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    GivenRoutes routes;
    double length = 0;
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        const std::string words = tidy(printable(row));
        if (folded(words).starts_with("cost")) {
            const std::optional<double> stated = plain_number(words.substr(words.find_last_of(" :") + 1));
            if (stated && !routes.empty())
                check_stated_length(*stated, length, scenario, place_in(file, line), diagnostics);
        }
        constexpr std::size_t keyword_room = 8;  // With some space before it.
        if (!folded(row.substr(0, keyword_room)).starts_with("route")) continue;
        GivenRoute route{.id = fmt::format("R{}", routes.size() + 1)};
        std::vector<routing::Stop> tour;
        const std::string stops = printable(row.substr(row.find(':') + 1));
        for (const std::string_view word : split(stops, ' ')) {
            const double number = plain_number(word).value_or(0);
            if (number >= 1 && number <= double(scenario.retailers.size()) && number == std::floor(number)) {
                const int retailer = inventory::retailer_at(static_cast<int>(number));
                route.stops.push_back({scenario.retailers[retailer].id, {}});
                tour.push_back({inventory::node_of(retailer)});
            } else if (!word.empty()) {
                diagnostics.error(place_in(file, line),
                                  fmt::format("{} is no retailer's number. Number them from 1 to {}.",
                                              quote(word), scenario.retailers.size()));
            }
        }
        length += scenario.distances.length(tour);
        if (!route.stops.empty()) routes.push_back(std::move(route));
    }
    return routes;
}

[[noreturn]] void refuse_schedule(const std::string& file) {
    throw InputError(
        file,
        "is a schedule, not a plan of fixed routes. Price it with `milkrun check`, or improve it "
        "with `milkrun schedule --start`.");
}

GivenRoutes from_json(File file, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const nlohmann::json document = parse_json(std::move(file), diagnostics);
    if (is_schedule_json(document)) refuse_schedule(name);
    return read_plan_json(document, name, diagnostics);
}

GivenRoutes from_table(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    std::optional<GivenRoutes> routes = read_route_table(file, scenario, diagnostics);
    if (routes) return std::move(*routes);
    const std::string name = file.name;
    const Table table = open_schedule_table(std::move(file), diagnostics);
    if (find_schedule_columns(table, diagnostics).suffice()) refuse_schedule(name);
    throw InputError(table.header_place(),
                     "a route table needs the columns route and retailer, with a row for each stop in "
                     "visiting order. Add them.");
}

}  // namespace

PlanFormat format_of(const File& file) {
    const std::string extension = extension_of(file.name);
    if (extension == ".json" || file.bytes.starts_with('{')) return PlanFormat::json;
    return extension == ".sol" ? PlanFormat::solution : PlanFormat::table;
}

GivenRoutes read_plan(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const std::string name = file.name;
    GivenRoutes routes;
    switch (format_of(file)) {
        case PlanFormat::json: routes = from_json(std::move(file), diagnostics); break;
        case PlanFormat::solution:
            routes = read_solution(name, decode(std::move(file), diagnostics), scenario, diagnostics);
            break;
        case PlanFormat::table: routes = from_table(std::move(file), scenario, diagnostics); break;
    }
    diagnostics.stop_if_failed();
    return routes;
}

}  // namespace milkrun::planner
