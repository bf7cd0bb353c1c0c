#include "milkrun/routing/days/fleet_trials.hpp"

#include <cmath>

#include "milkrun/routing/days/model/fleet_limits.hpp"
#include "milkrun/routing/tuning/days.hpp"

namespace milkrun::routing::days {
namespace {

constexpr const DayTuning::Challenges& challenge_tuning = day_tuning.challenges;

Fleet with(Fleet fleet, std::size_t type, int trucks) {
    fleet[type] = trucks;
    return fleet;
}

}  // namespace

/// First as few as the work could fill, then halfway there, and so on up to one less.
std::vector<Fleet> FleetTrials::smaller(const Fleet& leader, const std::vector<double>& busy) const {
    std::vector<Fleet> fleets;
    for (std::size_t type = 0; type < leader.size(); ++type) {
        if (problem_.fleet[type].per_truck == 0 || leader[type] == 0) continue;
        const int filled = static_cast<int>(std::ceil(busy[type] / challenge_tuning.fullest_fleet));
        for (int fewer = std::max(1, leader[type] - filled); fewer > 0; fewer /= 2)
            fleets.push_back(with(leader, type, leader[type] - fewer));
    }
    return fleets;
}

/// Some trucks of one type give way to about as much capacity, or as many trucks, of another.
std::vector<Fleet> FleetTrials::exchanged(const Fleet& leader) const {
    std::vector<Fleet> fleets;
    for (std::size_t from = 0; from < leader.size(); ++from) {
        for (std::size_t to = 0; to < leader.size(); ++to) {
            if (from == to) continue;
            const double ratio = problem_.fleet[from].capacity / problem_.fleet[to].capacity;
            for (int fewer = leader[from]; fewer > 0; fewer /= 2) {
                const Fleet without = with(leader, from, leader[from] - fewer);
                const int spare = spare_trucks(problem_, without, to);
                if (spare <= 0) break;
                for (const double more : {fewer * ratio, double(fewer)}) {
                    const int added = static_cast<int>(std::clamp<double>(std::round(more), 1, spare));
                    fleets.push_back(with(without, to, leader[to] + added));
                }
            }
        }
    }
    return fleets;
}

std::vector<Fleet> FleetTrials::larger(const Fleet& leader) const {
    std::vector<Fleet> fleets;
    for (std::size_t type = 0; type < leader.size(); ++type) {
        const int more = 1 + leader[type] / challenge_tuning.trucks_per_added_truck;
        const int added = std::min(spare_trucks(problem_, leader, type), more);
        if (added > 0) fleets.push_back(with(leader, type, leader[type] + added));
    }
    return fleets;
}

/// One truck of a full pool goes to another depot.
std::vector<Fleet> FleetTrials::moved(const Fleet& leader) const {
    std::vector<Fleet> fleets;
    for (std::size_t from = 0; from < leader.size(); ++from) {
        if (leader[from] == 0 || spare_trucks(problem_, leader, from) > 0) continue;
        for (std::size_t to = 0; to < leader.size(); ++to) {
            if (to != from && share_a_limit(problem_, from, to))
                fleets.push_back(with(with(leader, from, leader[from] - 1), to, leader[to] + 1));
        }
    }
    return fleets;
}

std::optional<Fleet> FleetTrials::least_tried(const std::vector<Fleet>& fleets, int most_turns) {
    const auto fewer_turns = [&](const Fleet& a, const Fleet& b) { return turns_[a] < turns_[b]; };
    const auto least = std::min_element(fleets.begin(), fleets.end(), fewer_turns);
    if (least == fleets.end() || turns_[*least] >= most_turns) return std::nullopt;
    ++turns_[*least];
    return *least;
}

std::optional<Fleet> FleetTrials::next(const Fleet& leader, const std::vector<double>& busy) {
    std::vector<Fleet> fleets = smaller(leader, busy);
    for (const std::vector<Fleet>& more : {exchanged(leader), larger(leader)})
        fleets.insert(fleets.end(), more.begin(), more.end());
    return least_tried(fleets, challenge_tuning.turns_of_a_fleet);
}

std::optional<Fleet> FleetTrials::next_larger(const Fleet& leader) {
    std::vector<Fleet> fleets = larger(leader);
    for (Fleet& fleet : moved(leader)) fleets.push_back(std::move(fleet));
    return least_tried(fleets, std::numeric_limits<int>::max());
}

}  // namespace milkrun::routing::days
