#include "milkrun/planner/roads/road_table.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace milkrun::planner {
namespace {

using Json = nlohmann::json;

constexpr float not_known = std::numeric_limits<float>::quiet_NaN();

bool has_shape(const Json& reply, const char* key, const Block& block) {
    const auto is_cell = [](const Json& cell) { return cell.is_number() || cell.is_null(); };
    const auto is_row = [&](const Json& row) {
        return row.is_array() && row.size() == block.to.count && std::all_of(row.begin(), row.end(), is_cell);
    };
    if (!reply.contains(key)) return false;
    const Json& rows = reply[key];
    return rows.is_array() && rows.size() == block.from.count &&
           std::all_of(rows.begin(), rows.end(), is_row);
}

/// OSRM's rounding can put sites on one road just below zero apart.
float cell_of(const Json& cell) {
    if (cell.is_null()) return std::numeric_limits<float>::infinity();
    return static_cast<float>(std::clamp<double>(cell.get<double>(), 0, std::numeric_limits<float>::max()));
}

}  // namespace

RoadTable::RoadTable(const std::vector<routing::Position>& positions)
    : metres_(positions.size() * positions.size(), not_known), seconds_(metres_) {
    for (const routing::Position at : positions) waypoints_.push_back({at});
}

bool RoadTable::take(const Block& block, const Json& reply) {
    const auto is_within = [&](SiteRange range) {
        return range.first <= size() && range.count <= size() - range.first;
    };
    if (!is_within(block.from) || !is_within(block.to) || !has_shape(reply, "distances", block) ||
        !has_shape(reply, "durations", block))
        return false;
    for (std::size_t row = 0; row < block.from.count; ++row) {
        const Json& metres = reply["distances"][row];
        const Json& seconds = reply["durations"][row];
        for (std::size_t column = 0; column < block.to.count; ++column) {
            const std::size_t at = (block.from.first + row) * size() + block.to.first + column;
            if (std::isnan(metres_[at])) ++known_;
            metres_[at] = cell_of(metres[column]);
            seconds_[at] = cell_of(seconds[column]);
        }
        const Json::json_pointer moved("/sources/" + std::to_string(row) + "/distance");
        if (reply.contains(moved) && reply[moved].is_number())
            waypoints_[block.from.first + row].moved = reply[moved].get<double>();
    }
    return true;
}

bool RoadTable::has(const Block& block) const {
    for (std::size_t row = 0; row < block.from.count; ++row) {
        for (std::size_t column = 0; column < block.to.count; ++column) {
            if (std::isnan(metres(block.from.first + row, block.to.first + column))) return false;
        }
    }
    return true;
}

}  // namespace milkrun::planner
