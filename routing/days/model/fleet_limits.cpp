#include "milkrun/routing/days/model/fleet_limits.hpp"

namespace milkrun::routing::days {

bool share_a_limit(const Problem& problem, std::size_t type, std::size_t other) {
    return type == other ||
           (problem.fleet[type].pool && problem.fleet[type].pool == problem.fleet[other].pool);
}

int spare_trucks(const Problem& problem, const Fleet& fleet, std::size_t type) {
    int spare = problem.fleet[type].most_trucks;
    for (std::size_t other = 0; other < fleet.size(); ++other)
        spare -= share_a_limit(problem, type, other) ? fleet[other] : 0;
    return spare;
}

Fleet within_limits(const Problem& problem, Fleet fleet) {
    for (std::size_t type = 0; type < fleet.size(); ++type) {
        for (int spare = spare_trucks(problem, fleet, type); spare < 0; ++spare) {
            std::size_t most = type;
            for (std::size_t other = type; other < fleet.size(); ++other) {
                if (share_a_limit(problem, type, other) && fleet[other] > fleet[most]) most = other;
            }
            --fleet[most];
        }
    }
    return fleet;
}

int share_of_spares(const Problem& problem, const Fleet& fleet, std::size_t type) {
    int sharers = 1;
    for (std::size_t other = type + 1; other < fleet.size(); ++other)
        sharers += share_a_limit(problem, type, other) ? 1 : 0;
    return (std::max(0, spare_trucks(problem, fleet, type)) + sharers - 1) / sharers;
}

}  // namespace milkrun::routing::days
