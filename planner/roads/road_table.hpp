#pragma once

#include <nlohmann/json_fwd.hpp>

#include "milkrun/planner/input/network/reply_order.hpp"

namespace milkrun::planner {

/// Some sites that follow each other.
struct SiteRange {
    std::size_t first = 0;
    std::size_t count = 0;

    [[nodiscard]] bool operator==(const SiteRange&) const = default;
};

/// The ways from some sites to some others.
struct Block {
    SiteRange from;
    SiteRange to;
};

/// The metres and seconds between all sites, as far as they are known.
class RoadTable {
public:
    explicit RoadTable(const std::vector<routing::Position>& positions);

    /// Takes a block from a reply of OSRM's table service. Returns false, and takes none of it, if the reply
    /// has another shape.
    [[nodiscard]] bool take(const Block& block, const nlohmann::json& reply);
    [[nodiscard]] bool has(const Block& block) const;
    [[nodiscard]] double share_known() const { return double(known_) / double(metres_.size()); }

    [[nodiscard]] std::size_t size() const { return waypoints_.size(); }
    /// Infinite where there is no road.
    [[nodiscard]] double metres(std::size_t from, std::size_t to) const {
        return metres_[from * size() + to];
    }
    [[nodiscard]] double seconds(std::size_t from, std::size_t to) const {
        return seconds_[from * size() + to];
    }
    [[nodiscard]] const std::vector<Waypoint>& waypoints() const { return waypoints_; }

private:
    std::vector<Waypoint> waypoints_;
    std::vector<float> metres_;  ///< Not a number where not known.
    std::vector<float> seconds_;
    std::size_t known_ = 0;
};

}  // namespace milkrun::planner
