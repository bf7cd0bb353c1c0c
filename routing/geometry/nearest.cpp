#include "milkrun/routing/geometry/nearest.hpp"

#include <algorithm>
#include <cmath>
#include <nanoflann.hpp>

#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {
namespace {

struct Cloud {
    std::vector<double> xyz;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return xyz.size() / 3; }
    [[nodiscard]] double kdtree_get_pt(std::size_t point, std::size_t axis) const {
        return xyz[3 * point + axis];
    }
    template <typename Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};

using Tree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3, unsigned>;

}  // namespace

std::vector<int> nearest_by_tree(std::span<const double> xyz, int count) {
    // A nudge parts shared positions. Otherwise each would search all its twins and pick the same few.
    constexpr double nudge_share = 1e-11;
    constexpr double near_zero = 1e-30;
    Cloud cloud{{xyz.begin(), xyz.end()}};
    Random random(1);
    for (double& value : cloud.xyz) value += (std::abs(value) + near_zero) * nudge_share * random.unit();
    const Tree tree(3, cloud);

    std::vector<int> lists;
    lists.reserve(cloud.kdtree_get_point_count() * count);
    std::vector<unsigned> found(count + 1);
    std::vector<double> squares(count + 1);
    for (unsigned point = 0; point < cloud.kdtree_get_point_count(); ++point) {
        tree.knnSearch(&cloud.xyz[3 * std::size_t{point}], found.size(), found.data(), squares.data());
        const auto self = std::find(found.begin(), found.end() - 1, point);
        for (auto other = found.begin(); other != found.end(); ++other) {
            if (other != self) lists.push_back(static_cast<int>(*other));
        }
    }
    return lists;
}

}  // namespace milkrun::routing
