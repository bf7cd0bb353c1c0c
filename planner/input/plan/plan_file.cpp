#include "milkrun/planner/input/plan/plan_file.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/plan/route_table.hpp"
#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoute;
using inventory::GivenRoutes;
using Json = nlohmann::json;

constexpr int format_version = 1;

class JsonPlanReader {
public:
    JsonPlanReader(std::string file, Diagnostics& diagnostics)
        : file_(std::move(file)), diagnostics_(diagnostics) {}

    GivenRoutes read(const Json& plan) {
        if (plan.contains("format") && plan["format"] != "milkrun-plan")
            fail("format",
                 "is not \"milkrun-plan\". Give one plan, as `milkrun plan -o plan.json` writes it.");
        if (plan.contains("version") && plan["version"] != format_version)
            fail("version",
                 fmt::format("is not {}, which this milkrun reads. Use a newer milkrun.", format_version));
        diagnostics_.stop_if_failed();
        GivenRoutes routes;
        for (const Json& route : list(plan, "routes", "")) {
            const std::string path = fmt::format("routes[{}].", routes.size());
            GivenRoute given{text(route, "id", path).value_or(fmt::format("R{}", routes.size() + 1)),
                             text(route, "vehicle", path),
                             number(route, "interval", path),
                             {}};
            for (const Json& stop : list(route, "stops", path)) {
                const std::string stop_path = fmt::format("{}stops[{}].", path, given.stops.size());
                std::optional<std::string> retailer = text(stop, "retailer", stop_path);
                if (stop.is_string()) retailer = stop.get<std::string>();
                if (!retailer) fail(stop_path + "retailer", "is missing. Give the retailer's id.");
                given.stops.push_back({retailer.value_or(""), number(stop, "rate", stop_path)});
            }
            routes.push_back(std::move(given));
        }
        return routes;
    }

private:
    void fail(const std::string& path, const std::string& message) {
        diagnostics_.error(file_, path + ' ' + message);
    }
    static bool has(const Json& object, const char* key) {
        return object.contains(key) && !object[key].is_null();
    }

    const Json& list(const Json& object, const char* key, const std::string& path) {
        static const Json empty = Json::array();
        if (has(object, key) && object[key].is_array()) return object[key];
        fail(path + key,
             "is missing, or is not a list. Give a plan as `milkrun plan -o plan.json` writes it.");
        return empty;
    }

    std::optional<std::string> text(const Json& object, const char* key, const std::string& path) {
        if (!has(object, key)) return std::nullopt;
        if (object[key].is_string()) return object[key].get<std::string>();
        if (!object[key].is_number_integer()) fail(path + key, "is not text. Put it in quotes.");
        return object[key].dump();
    }

    std::optional<double> number(const Json& object, const char* key, const std::string& path) {
        if (!has(object, key)) return std::nullopt;
        const std::string fault = object[key].is_number()
                                      ? fault_in(object[key].get<double>(), Range::positive)
                                      : "is not a number. Give one, or null.";
        if (fault.empty()) return object[key].get<double>();
        fail(path + key, fault);
        return std::nullopt;
    }

    std::string file_;
    Diagnostics& diagnostics_;
};

/// Lines such as "Route #1: 4 7 2", which number the retailers from 1.
GivenRoutes read_solution(const std::string& file, const std::string& text,
                          const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    GivenRoutes routes;
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        constexpr std::size_t keyword_room = 8;  // With some space before it.
        if (!folded(row.substr(0, keyword_room)).starts_with("route")) continue;
        GivenRoute route{.id = fmt::format("R{}", routes.size() + 1)};
        const std::string stops = printable(row.substr(row.find(':') + 1));
        for (const std::string_view word : split(stops, ' ')) {
            const double number = plain_number(word).value_or(0);
            if (number >= 1 && number <= double(scenario.retailers.size()) && number == std::floor(number)) {
                const int retailer = inventory::retailer_at(static_cast<int>(number));
                route.stops.push_back({scenario.retailers[retailer].id, {}});
            } else if (!word.empty()) {
                diagnostics.error(place_in(file, line),
                                  fmt::format("{} is no retailer's number. Number them from 1 to {}.",
                                              quote(word), scenario.retailers.size()));
            }
        }
        if (!route.stops.empty()) routes.push_back(std::move(route));
    }
    return routes;
}

}  // namespace

GivenRoutes read_plan(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const std::string name = file.name;
    GivenRoutes routes;
    if (extension_of(name) == ".json" || file.bytes.starts_with('{')) {
        routes = JsonPlanReader(name, diagnostics).read(parse_json(std::move(file), diagnostics));
    } else if (extension_of(name) == ".sol") {
        routes = read_solution(name, decode(std::move(file), diagnostics), scenario, diagnostics);
    } else {
        routes = read_route_table(std::move(file), scenario, diagnostics);
    }
    diagnostics.stop_if_failed();
    return routes;
}

}  // namespace milkrun::planner
