#include "milkrun/routing/certificate/master/cuts.hpp"

#include <map>
#include <queue>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Cuts& cut_tuning = certificate_tuning.cuts;
/// A larger set must be violated by this much more to replace a smaller one.
constexpr double least_improvement = 1e-3;

/// How often each pair of nodes is driven, in either direction.
struct Flow {
    std::vector<std::vector<std::pair<int, double>>> edges;
    std::vector<double> degree;
};

Flow flow_of(int nodes, const std::vector<UsedWalk>& solution) {
    std::vector<std::map<int, double>> sums(nodes);
    Flow flow{{}, std::vector<double>(nodes)};
    for (const UsedWalk& used : solution) {
        int at = depot;
        const auto drive_to = [&](int node) {
            sums[at][node] += used.times;
            sums[node][at] += used.times;
            flow.degree[node] += 2 * used.times;
            at = node;
        };
        for (const Stop& stop : used.walk->stops) drive_to(stop.site);
        drive_to(depot);
    }
    for (const auto& row : sums) flow.edges.emplace_back(row.begin(), row.end());
    return flow;
}

struct ViolatedSet {
    double violation = cut_tuning.least_violation;
    std::vector<int> members;
    double entries = 0;
};

/// Adds the site most tied to the set, again and again, and keeps the set that is violated most.
ViolatedSet grow_from(const WalkModel& model, const Flow& flow, int seed) {
    std::vector<double> tie(model.size());
    std::vector<bool> inside(model.size());
    std::priority_queue<std::pair<double, int>> frontier;
    frontier.emplace(0, seed);
    std::vector<int> members;
    ViolatedSet best;
    std::size_t best_size = 0;
    double crossings = 0;
    Points load = 0;
    while (!frontier.empty() && members.size() < cut_tuning.largest_set) {
        const int site = frontier.top().second;
        frontier.pop();
        if (inside[site]) continue;
        inside[site] = true;
        members.push_back(site);
        crossings += flow.degree[site] - 2 * tie[site];
        load += model.sites[site].points;
        const Points trips = (load - 1) / model.capacity + 1;
        const double violation = double(trips) - crossings / 2;
        if (violation > best.violation + least_improvement) {
            best = {violation, {}, double(trips)};
            best_size = members.size();
        }
        for (const auto& [other, times] : flow.edges[site]) {
            if (other == depot || inside[other]) continue;
            tie[other] += times;
            frontier.emplace(2 * tie[other] - flow.degree[other], other);
        }
    }
    members.resize(best_size);
    best.members = std::move(members);
    return best;
}

bool overlaps(const ViolatedSet& set, const CapacityCut& cut) {
    const auto shared =
        std::count_if(set.members.begin(), set.members.end(), [&](int site) { return cut.inside[site]; });
    const auto larger =
        std::max(std::ssize(set.members), std::count(cut.inside.begin(), cut.inside.end(), true));
    return 10 * shared > cut_tuning.most_overlap_tenths * larger;
}

}  // namespace

int CapacityCut::entries_of(const Walk& walk) const {
    int count = 0;
    bool was_inside = false;
    for (const Stop& stop : walk.stops) {
        if (inside[stop.site] && !was_inside) ++count;
        was_inside = inside[stop.site];
    }
    return count;
}

std::vector<CapacityCut> separate_cuts(const WalkModel& model, const std::vector<UsedWalk>& solution,
                                       std::size_t most) {
    const Flow flow = flow_of(model.size(), solution);
    std::vector<ViolatedSet> sets;
    for (int seed = 1; seed < model.size(); ++seed) sets.push_back(grow_from(model, flow, seed));
    std::erase_if(sets, [](const ViolatedSet& set) { return set.members.empty(); });
    std::stable_sort(sets.begin(), sets.end(),
                     [](const ViolatedSet& a, const ViolatedSet& b) { return a.violation > b.violation; });
    std::vector<CapacityCut> cuts;
    for (const ViolatedSet& set : sets) {
        if (cuts.size() == most) break;
        if (std::any_of(cuts.begin(), cuts.end(), [&](const CapacityCut& cut) { return overlaps(set, cut); }))
            continue;
        CapacityCut& cut = cuts.emplace_back(CapacityCut{std::vector<bool>(model.size()), set.entries});
        for (const int site : set.members) cut.inside[site] = true;
    }
    return cuts;
}

}  // namespace milkrun::routing
