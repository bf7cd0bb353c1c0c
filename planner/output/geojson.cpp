#include "milkrun/planner/output/geojson.hpp"

#include <cmath>

namespace milkrun::planner {
namespace {

using routing::Position;
using Line = std::vector<Position>;
constexpr double antimeridian = 180;

/// A tour's line, cut wherever it crosses the antimeridian.
std::vector<Line> lines_of(const inventory::Scenario& scenario, int home, const std::vector<int>& retailers) {
    std::vector<Line> lines{{scenario.positions[home]}};
    for (std::size_t next = 0; next <= retailers.size(); ++next) {
        const Position from = lines.back().back();
        const int node = next < retailers.size() ? inventory::node_of(retailers[next]) : home;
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
    json.array(Layout::compact, [&] {
        json.value(at.x);
        json.value(at.y);
    });
}

template <typename Part>
void write_coordinates(JsonWriter& json, const std::vector<Part>& parts) {
    json.array(Layout::compact, [&] {
        for (const Part& part : parts) write_coordinates(json, part);
    });
}

template <typename Shape, typename Properties>
void write_feature(JsonWriter& json, const char* type, const Shape& shape, const char* kind,
                   const std::string& id, Properties properties) {
    json.object(Layout::compact, [&] {
        json.member("type", "Feature");
        json.key("geometry").object(Layout::compact, [&] {
            json.member("type", type);
            write_coordinates(json.key("coordinates"), shape);
        });
        json.key("properties").object(Layout::compact, [&] {
            json.member("kind", kind);
            json.member("id", id);
            properties();
        });
    });
}

}  // namespace

std::string feature_collection(const std::function<void(JsonWriter&)>& write_features) {
    JsonWriter json;
    json.object(Layout::lines, [&] {
        json.member("type", "FeatureCollection");
        json.key("features").array(Layout::lines, [&] { write_features(json); });
    });
    return json.finish();
}

void write_tour_feature(JsonWriter& json, const inventory::Scenario& scenario, int depot,
                        const std::vector<int>& retailers, const char* kind, const std::string& id,
                        const std::function<void()>& properties) {
    const std::vector<Line> lines = lines_of(scenario, scenario.depot_node(depot), retailers);
    if (lines.size() == 1) {
        write_feature(json, "LineString", lines.front(), kind, id, properties);
    } else {
        write_feature(json, "MultiLineString", lines, kind, id, properties);
    }
}

void write_site_features(JsonWriter& json, const inventory::Scenario& scenario,
                         const std::function<void(std::size_t retailer)>& properties) {
    for (int depot = 0; depot < scenario.depot_count(); ++depot)
        write_feature(json, "Point", scenario.positions[scenario.depot_node(depot)], "depot",
                      scenario.depot(depot).id, [] {});
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        write_feature(json, "Point", scenario.positions[inventory::node_of(index)], "retailer", retailer.id,
                      [&] {
                          json.key("name").text_or_null(retailer.name);
                          json.member("demand", retailer.demand);
                          properties(index);
                      });
    }
}

}  // namespace milkrun::planner
