#pragma once

#include <set>

#include "milkrun/routing/certificate/grids.hpp"
#include "milkrun/routing/certificate/master/master.hpp"
#include "milkrun/routing/certificate/pricing/rounds.hpp"
#include "milkrun/routing/certificate/stage.hpp"

namespace milkrun::routing {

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
    [[nodiscard]] Outlook outlook() const { return {master_.frequencies(), memory_ratio_}; }
    /// An estimate of how much of the gap that the duals leave is due to the grid.
    [[nodiscard]] double grid_share_of_gap() const;
    /// Adds the routes among the walks that the master uses.
    void pool_routes(std::set<std::pair<std::vector<Stop>, int>>& pool) const;

private:
    void settle_duals(const Stage& stage, const std::function<void(double done)>& on_progress);
    void forbid_cycles(double work_left);
    void run_round();
    void price_roughly(const Flow& flow);
    std::optional<double> price_exactly(const Stage& stage, double call_margin);

    const Problem& problem_;
    WalkModel model_;
    const Control& control_;
    double rounding_loss_;
    Master master_;
    Neighbourhoods neighbourhoods_;
    ArcChooser arcs_;
    PricingRounds pricing_;
    Random random_{1};
    int round_ = 0;
    double work_ = 0;
    // Of the last pricing on chosen legs.
    double round_work_ = infinity;
    double memory_ratio_ = 0;
    double fullness_ = 0;
};

}  // namespace milkrun::routing
