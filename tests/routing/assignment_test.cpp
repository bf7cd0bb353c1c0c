#include "milkrun/routing/model/vehicle_assignment.hpp"

#include "routing/samples.hpp"

namespace milkrun::routing {
namespace {

constexpr double left_out = 1e6;

TEST_CASE("types are assigned as enumeration would, leaving out as few routes as possible, and cheap ones") {
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        std::vector<std::vector<double>> costs(5, std::vector<double>(3));
        for (auto& route : costs)
            std::generate(route.begin(), route.end(),
                          [&] { return random.chance(0.2) ? infinity : random.below(50); });
        const std::vector limits{random.below(3), random.below(4), random.below(4)};
        const auto value = [&](const std::vector<int>& types) {
            std::vector<int> room = limits;
            double sum = 0;
            for (int route = 0; route < 5; ++route) {
                const int type = types[route];
                if (type < 0) {
                    const double own = *std::min_element(costs[route].begin(), costs[route].end());
                    sum += left_out + (own < infinity ? 2 * own : 0);
                    continue;
                }
                --room[type];
                sum += room[type] < 0 ? infinity : costs[route][type];
            }
            return sum;
        };
        double least = infinity;
        for (int code = 0; code < 1024; ++code)
            least = std::min(least, value({code % 4 - 1, code / 4 % 4 - 1, code / 16 % 4 - 1,
                                           code / 64 % 4 - 1, code / 256 - 1}));
        CHECK(value(assign_types(costs, limits)) == least);
    }
}

}  // namespace
}  // namespace milkrun::routing
