#include "milkrun/routing/certificate/master/cuts.hpp"

#include <map>
#include <queue>

namespace milkrun::routing {
namespace {

/// How often each pair of nodes is driven, in either direction.
struct Flow {
    std::vector<std::vector<std::pair<int, double>>> edges;
    std::vector<double> degree;
};

Flow flow_of(int size, const std::vector<UsedWalk>& solution) {
    std::vector<std::map<int, double>> sums(size);
    Flow flow{{}, std::vector<double>(size)};
    for (const auto& [walk, times] : solution) {
        for (std::size_t next = 0, at = depot; next <= walk->stops.size(); ++next) {
            const int to = next < walk->stops.size() ? walk->stops[next].site : depot;
            sums[at][to] += times;
            sums[to][static_cast<int>(at)] += times;
            flow.degree[at = to] += 2 * times;
        }
    }
    for (const auto& row : sums) flow.edges.emplace_back(row.begin(), row.end());
    return flow;
}

struct Found {
    double shortfall = 0.1;  ///< Smaller ones are not worth a row.
    std::vector<int> members;
    double entries = 0;
};

/// Adds the site most tied to the set, again and again, and keeps the set that falls shortest.
Found grow(const WalkModel& model, const Flow& flow, int seed) {
    constexpr std::size_t largest_set = 250;
    std::vector<double> tie(model.size());
    std::vector<bool> inside(model.size());
    std::priority_queue<std::pair<double, int>> frontier;
    frontier.emplace(0, seed);
    std::vector<int> members;
    Found best;
    std::size_t best_size = 0;
    double crossings = 0;
    Points load = 0;
    while (!frontier.empty() && members.size() < largest_set) {
        const int site = frontier.top().second;
        frontier.pop();
        if (inside[site]) continue;
        inside[site] = true;
        members.push_back(site);
        crossings += flow.degree[site] - 2 * tie[site];
        load += model.sites[site].points;
        const Points trips = (load - 1) / model.capacity + 1;
        if (const double shortfall = double(trips) - crossings / 2; shortfall > best.shortfall + 1e-3) {
            best = {shortfall, {}, double(trips)};
            best_size = members.size();
        }
        for (const auto& [other, times] : flow.edges[site]) {
            if (other != depot && !inside[other])
                frontier.emplace(2 * (tie[other] += times) - flow.degree[other], other);
        }
    }
    members.resize(best_size);
    best.members = std::move(members);
    return best;
}

}  // namespace

std::vector<Cut> find_cuts(const WalkModel& model, const std::vector<UsedWalk>& solution, std::size_t most) {
    const Flow flow = flow_of(model.size(), solution);
    std::vector<Found> found;
    for (int seed = 1; seed < model.size(); ++seed) found.push_back(grow(model, flow, seed));
    std::erase_if(found, [](const Found& set) { return set.members.empty(); });
    std::stable_sort(found.begin(), found.end(),
                     [](const Found& a, const Found& b) { return a.shortfall > b.shortfall; });
    std::vector<Cut> cuts;
    for (auto set = found.begin(); set != found.end() && cuts.size() < most; ++set) {
        const bool repeats = std::any_of(cuts.begin(), cuts.end(), [&](const Cut& cut) {
            const auto shared = std::count_if(set->members.begin(), set->members.end(),
                                              [&](int site) { return cut.inside[site]; });
            return 10 * shared > 7 * std::max(std::ssize(set->members),
                                              std::count(cut.inside.begin(), cut.inside.end(), true));
        });
        if (repeats) continue;
        Cut& cut = cuts.emplace_back(Cut{std::vector<bool>(model.size()), set->entries});
        for (const int site : set->members) cut.inside[site] = true;
    }
    return cuts;
}

}  // namespace milkrun::routing
