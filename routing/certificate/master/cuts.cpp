#include "milkrun/routing/certificate/master/cuts.hpp"

#include <queue>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Cuts& cut_tuning = certificate_tuning.cuts;
/// A larger set must be violated by this much more to replace a smaller one.
constexpr double least_improvement = 1e-3;
/// A set grows along no edge that is driven less.
constexpr double least_tie = 0.02;

struct ViolatedSet {
    double violation = cut_tuning.least_violation;
    std::vector<int> members;
};

class SetGrower {
public:
    SetGrower(const WalkModel& model, const Flow& flow) : model_(model), flow_(flow), degree_(model.size()) {
        for (int site = 1; site < model.size(); ++site) {
            for (const auto& [other, times] : flow[site]) degree_[site] += times;
        }
    }

    [[nodiscard]] double edges_seen() const { return edges_seen_; }

    /// Adds the site most tied to the set, again and again, and keeps the set that is violated most.
    ViolatedSet grow_from(int seed, std::size_t largest) {
        tie_.assign(model_.size(), 0);
        std::vector<bool> inside(model_.size());
        std::priority_queue<std::pair<double, int>> frontier;
        frontier.emplace(0, seed);
        ViolatedSet best;
        std::size_t best_size = 0;
        double crossings = 0;
        Points load = 0;
        while (!frontier.empty() && best.members.size() < largest) {
            const int site = frontier.top().second;
            frontier.pop();
            if (inside[site]) continue;
            inside[site] = true;
            best.members.push_back(site);
            crossings += degree_[site] - 2 * tie_[site];
            load += model_.sites[site].units;
            const double violation = model_.trips_for(load) - crossings / 2;
            if (violation > best.violation + least_improvement && best.members.size() > 1) {
                best.violation = violation;
                best_size = best.members.size();
            }
            edges_seen_ += double(flow_[site].size());
            for (const auto& [other, times] : flow_[site]) {
                if (other == depot || inside[other]) continue;
                tie_[other] += static_cast<float>(times);
                if (times > least_tie) frontier.emplace(2 * tie_[other] - degree_[other], other);
            }
        }
        best.members.resize(best_size);
        return best;
    }

private:
    const WalkModel& model_;
    const Flow& flow_;
    std::vector<double> degree_;
    std::vector<float> tie_;
    double edges_seen_ = 0;
};

bool overlaps(const ViolatedSet& set, const CapacityCut& cut) {
    const auto shared =
        std::count_if(set.members.begin(), set.members.end(), [&](int site) { return cut.inside[site]; });
    return 10 * shared >
           cut_tuning.most_overlap_tenths * std::max(std::ssize(set.members), std::ssize(cut.members));
}

}  // namespace

CapacityCut::CapacityCut(const WalkModel& model, std::vector<int> sites)
    : members(std::move(sites)), inside(model.size()) {
    Points load = 0;
    for (const int site : members) {
        inside[site] = true;
        load += model.sites[site].units;
    }
    entries = model.trips_for(load);
}

SeparatedCuts separate_cuts(const WalkModel& model, const Flow& flow, Random& random) {
    const int sites = model.size() - 1;
    SetGrower grower(model, flow);
    std::vector<ViolatedSet> sets;
    const int large_seeds = std::min(sites, cut_tuning.large_seeds);
    for (int draw = 0; draw < large_seeds + sites / cut_tuning.sites_per_small_seed; ++draw) {
        ViolatedSet set = grower.grow_from(
            1 + random.below(sites), draw < large_seeds ? cut_tuning.largest_set : cut_tuning.small_set);
        if (!set.members.empty()) sets.push_back(std::move(set));
    }
    std::stable_sort(sets.begin(), sets.end(),
                     [](const ViolatedSet& a, const ViolatedSet& b) { return a.violation > b.violation; });
    SeparatedCuts found{.work = grower.edges_seen() * cut_tuning.work_per_edge};
    for (ViolatedSet& set : sets) {
        if (std::ssize(found.cuts) == cut_tuning.per_round + sites / cut_tuning.sites_per_cut) break;
        if (std::none_of(found.cuts.begin(), found.cuts.end(),
                         [&](const CapacityCut& cut) { return overlaps(set, cut); }))
            found.cuts.emplace_back(model, std::move(set.members));
    }
    return found;
}

}  // namespace milkrun::routing
