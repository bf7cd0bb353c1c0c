#include "milkrun/planner/output/exports.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/planner/output/json_writer.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;
using Line = std::vector<Position>;
constexpr auto compact = JsonWriter::Layout::compact;
constexpr double antimeridian = 180;

/// The route's line, cut wherever it crosses the antimeridian.
std::vector<Line> lines_of(const inventory::Scenario& scenario, const inventory::PlannedRoute& route) {
    std::vector<Line> lines{{scenario.positions[routing::depot]}};
    for (std::size_t next = 0; next <= route.stops.size(); ++next) {
        const Position from = lines.back().back();
        const int node =
            next < route.stops.size() ? inventory::node_of(route.stops[next].retailer) : routing::depot;
        const Position to = scenario.positions[node];
        if (std::abs(to.x - from.x) > antimeridian) {
            const double edge = std::copysign(antimeridian, from.x);
            const double across = to.x + 2 * edge - from.x;
            const double lat = across == 0 ? from.y : from.y + (to.y - from.y) * (edge - from.x) / across;
            lines.back().push_back({edge, lat});
            lines.push_back({{-edge, lat}});
        }
        lines.back().push_back(to);
    }
    return lines;
}

void write_coordinates(JsonWriter& json, Position at) {
    json.array(compact, [&] {
        json.value(at.x);
        json.value(at.y);
    });
}

template <typename Part>
void write_coordinates(JsonWriter& json, const std::vector<Part>& parts) {
    json.array(compact, [&] {
        for (const Part& part : parts) write_coordinates(json, part);
    });
}

template <typename Shape, typename Properties>
void write_feature(JsonWriter& json, const char* type, const Shape& shape, const char* kind,
                   const std::string& id, Properties properties) {
    json.object(compact, [&] {
        json.member("type", "Feature");
        json.key("geometry").object(compact, [&] {
            json.member("type", type);
            write_coordinates(json.key("coordinates"), shape);
        });
        json.key("properties").object(compact, [&] {
            json.member("kind", kind);
            json.member("id", id);
            properties();
        });
    });
}

void write_features(JsonWriter& json, const inventory::Scenario& scenario, const inventory::Plan& plan) {
    std::vector<std::vector<std::string>> routes_at(scenario.retailers.size());
    for (const auto& route : plan.routes) {
        for (const auto& stop : route.stops) routes_at[stop.retailer].push_back(route.id);
        const auto properties = [&] {
            json.member("vehicle", scenario.fleet[route.vehicle].name);
            json.member("interval", route.interval);
            json.member("length", route.length);
            json.member("load", route.load);
            json.member("stops", route.stops.size());
            json.member("cost", route.cost.total());
        };
        const std::vector<Line> lines = lines_of(scenario, route);
        if (lines.size() == 1)
            write_feature(json, "LineString", lines.front(), "route", route.id, properties);
        if (lines.size() > 1) write_feature(json, "MultiLineString", lines, "route", route.id, properties);
    }
    write_feature(json, "Point", scenario.positions[routing::depot], "depot", scenario.depot_id, [] {});
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        write_feature(json, "Point", scenario.positions[inventory::node_of(index)], "retailer", retailer.id,
                      [&] {
                          json.key("name").text_or_null(retailer.name);
                          json.member("demand", retailer.demand);
                          json.key("routes").texts(routes_at[index]);
                      });
    }
}

}  // namespace

std::string plan_geojson(const inventory::Scenario& scenario, const inventory::Plan& plan) {
    JsonWriter json;
    json.object(JsonWriter::Layout::lines, [&] {
        json.member("type", "FeatureCollection");
        json.key("features").array(JsonWriter::Layout::lines, [&] { write_features(json, scenario, plan); });
    });
    return json.finish();
}

std::string plan_solution(const inventory::Plan& plan) {
    std::string text;
    int number = 0;
    for (const auto& route : plan.routes) {
        ++number;
        text += fmt::format("Route #{}:", number);
        for (const auto& stop : route.stops) text += fmt::format(" {}", inventory::node_of(stop.retailer));
        text += '\n';
    }
    return text + fmt::format("Cost {:.15g}\n", plan.cost.total());
}

}  // namespace milkrun::planner
