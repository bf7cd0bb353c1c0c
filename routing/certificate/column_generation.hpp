#pragma once

#include "milkrun/routing/certificate/master/master.hpp"
#include "milkrun/routing/certificate/pricing/rounds.hpp"

namespace milkrun::routing {

/// The master proposes duals, and pricing answers with walks and, now and then, a bound.
///
/// Most rounds price only within cells of the map. The bound is the best from the rounds that priced
/// everything, and is true whatever the duals, so the loop may stop at any time (Lübbecke and Desrosiers,
/// 2005).
class ColumnGeneration {
public:
    /// Without a deadline, it stops after `budget` steps of work.
    ColumnGeneration(const Problem& problem, const PricingGrid& grid, double budget, const Control& control);

    /// The best bound, in the model's scale, in which the plan costs 1 for each site. None if there was no
    /// time for one.
    std::optional<double> run(const Routes& plan);

    /// The routes among the walks that the master has used.
    [[nodiscard]] const Routes& pool() const { return pool_; }

private:
    [[nodiscard]] double done() const;
    [[nodiscard]] bool little_left_to_win(const Duals& duals) const;
    Duals solve_master(const Duals& centre);
    std::vector<Walk> price_in_cells(const Duals& duals, int size);
    std::vector<Walk> price_exactly(const Duals& duals);
    /// Returns whether the master is settled: it breaks no cut, and does not lean on its stabilisation.
    bool extend_master(std::vector<Walk> walks, double gain);
    void pool_routes(const std::vector<UsedWalk>& solution);

    const Problem& problem_;
    const WalkModel& model_;
    const Control& control_;
    Master master_;
    PricingRounds pricing_;
    Clock::time_point began_ = Clock::now();
    double exact_work_;
    double budget_;
    double work_ = 0;
    double priced_exactly_at_ = 0;  ///< In work.
    double exact_share_ = 0;        ///< Of the time or budget, that one exact pricing takes.
    std::optional<double> bound_;
    Routes pool_;
    std::set<std::vector<Stop>> pooled_;
};

}  // namespace milkrun::routing
