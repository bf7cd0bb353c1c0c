#pragma once

#include "milkrun/routing/model/problem.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Some neighbouring routes as a problem of their own. Any feasible answers to the areas of one plan
/// make a feasible plan together.
struct Area {
    Problem problem;
    Routes routes;           ///< In the area's own site numbers.
    std::vector<int> nodes;  ///< The whole problem's node for each of the area's.

    /// Routes of the area in the whole problem's site numbers.
    [[nodiscard]] Routes exported(Routes local) const;
};

/// Deals a feasible plan's routes into areas of about equal size, by halving the map along lines drawn at
/// random. A new map for each epoch lets routes meet that the last one parted.
class AreaMap {
public:
    AreaMap(const Problem& problem, const std::vector<Position>& plane, const Routes& routes, int count,
            Random& random);

    [[nodiscard]] std::size_t size() const { return members_.size(); }
    [[nodiscard]] Routes routes(std::size_t area) const;
    [[nodiscard]] Area area(std::size_t index) const;
    /// A site that fills many trucks has many equal routes. Only a few of them are in an area; these are the
    /// rest.
    [[nodiscard]] const Routes& set_aside() const { return set_aside_; }

private:
    struct Centre {
        Position at;
        int route = 0;
        double key = 0;
    };
    static double project(std::span<Centre> centres, double angle);
    [[nodiscard]] std::size_t first_half(std::span<const Centre> centres, int count) const;
    void halve(std::span<Centre> centres, int count, Random& random);
    [[nodiscard]] std::vector<VehicleType> fleet_of(std::size_t area) const;

    const Problem& problem_;
    const Routes& routes_;
    std::vector<std::vector<int>> members_;
    Routes set_aside_;
    std::vector<int> spare_;  ///< Unused routes of each vehicle type; shared out among the areas.
    std::size_t lucky_ = 0;   ///< The first area to get a spare.
};

}  // namespace milkrun::routing
