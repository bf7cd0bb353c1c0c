#pragma once

#include <set>

#include "milkrun/routing/certificate/master/master.hpp"
#include "milkrun/routing/certificate/pricing/rounds.hpp"

namespace milkrun::routing {

/// How long a stage runs, and how far its duals move.
struct Stage {
    double work = 0;
    double most_rounds = 0;
    double step_share = 1;  ///< Of the first stage's steps.
    /// Whether it ends by the deadline, however much work that is.
    bool is_timed = false;
};

/// Column generation on one grid of loads. The master proposes duals, and pricing answers with walks. Costs
/// are in a scale in which the plan's is 1 for each site.
class ColumnGeneration {
public:
    /// It goes on from `earlier`, if that is not null.
    ColumnGeneration(const Problem& problem, WalkModel model, const Routes& plan,
                     const ColumnGeneration* earlier, const Control& control);

    /// Prices roughly while the steps shrink, and ends with an exact pricing. Returns the bound from that,
    /// which is true whatever the duals (Lübbecke and Desrosiers, 2005); none if time ran out. If the duals
    /// prove to be far from settled, it mends them and prices exactly once more.
    std::optional<double> run(const Stage& stage, const std::function<void(double done)>& on_progress);

    /// The work done so far.
    [[nodiscard]] double work() const { return work_; }
    /// Adds the routes among the walks that the master uses.
    void pool_routes(std::set<std::pair<std::vector<Stop>, int>>& pool) const;

private:
    void price_roughly();
    std::optional<double> price_exactly(const Stage& stage, double visit_margin);
    void settle_duals(const Stage& stage, const std::function<void(double done)>& on_progress);

    const Problem& problem_;
    WalkModel model_;
    const Control& control_;
    Master master_;
    ArcChooser arcs_;
    PricingRounds pricing_;
    Random random_{1};
    int round_ = 0;
    double work_ = 0;
};

}  // namespace milkrun::routing
