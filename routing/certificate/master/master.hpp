#pragma once

#include <set>

#include "milkrun/routing/certificate/master/cuts.hpp"
#include "milkrun/routing/certificate/pricing/pricing.hpp"

class ClpSimplex;

namespace milkrun::routing {

/// The linear programme over the walks found so far. Its rows all read "at least": each site's visits
/// (and with splits, its units), the number of walks, and the cuts. Its value is no bound; its duals,
/// whatever they are, give one once they have been priced exactly.
///
/// Each site's dual is held in a box, which keeps it from swinging between extremes.
class Master {
public:
    Master(const WalkModel& model, const Problem& problem);
    Master(const Master&) = delete;
    Master& operator=(const Master&) = delete;
    ~Master();

    void add(std::vector<Walk> walks);
    void add(const std::vector<Cut>& cuts);
    /// Centres the boxes on these prices. `width` is a share of each site's worth.
    void centre_on(const Prices& prices, double width);

    /// Returns the work done, in the units of one step of pricing.
    double solve(const Control& control);
    [[nodiscard]] Prices prices() const;
    [[nodiscard]] std::vector<UsedWalk> solution() const;
    /// How much the solution leans on the boxes; at 0 it solves the unboxed programme.
    [[nodiscard]] double strain() const;
    /// Drops the unused walks that are furthest from being used, and the cuts that have long been slack.
    void prune();

private:
    struct CutRow {
        Cut cut;
        int idle = 0;
    };

    [[nodiscard]] int site_rows() const { return (model_.size() - 1) * (model_.splits ? 2 : 1); }
    [[nodiscard]] int first_cut_row() const { return site_rows() + 2 + types_; }
    [[nodiscard]] int first_walk_column() const { return 2 * site_rows() + 2; }

    const WalkModel& model_;
    int types_;
    std::unique_ptr<ClpSimplex> programme_;
    std::vector<Walk> walks_;
    std::set<std::pair<std::vector<Stop>, int>> known_;
    std::vector<CutRow> cuts_;
};

}  // namespace milkrun::routing
