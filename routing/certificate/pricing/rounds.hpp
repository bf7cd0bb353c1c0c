#pragma once

#include "milkrun/routing/certificate/pricing/labelling.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Prices all batches in parallel, either roughly for new walks, or exactly for a Lagrangian bound as well.
class PricingRounds {
public:
    PricingRounds(const PricingGrid& grid, std::vector<Position> plane, const Control& control);

    /// Cuts the map at random into cells of at most `size` sites, and prices within each. That is
    /// quick, and spreads the new walks over the map.
    [[nodiscard]] std::vector<Walk> in_cells(const Duals& duals, int size);
    [[nodiscard]] double cell_work(int size) const;

    struct Exact {
        std::vector<Walk> walks;
        std::optional<double> bound;  ///< The Lagrangian bound at these duals. None if time ran out.
    };
    [[nodiscard]] Exact exactly(const Duals& duals);

private:
    void halve(std::span<int> sites, int size, std::vector<std::vector<int>>& cells);
    void run(std::size_t count, const std::function<void(std::size_t, LabelMemory&)>& task);
    [[nodiscard]] std::vector<Walk> best_of(std::vector<Priced>& results, const Duals& duals) const;

    const WalkModel& model_;
    const Batches& fine_;
    Batches rough_;
    std::vector<Position> plane_;
    const Control& control_;
    std::vector<int> sites_;
    std::vector<LabelMemory> memories_;  ///< One for each thread.
    Random random_{1};
};

}  // namespace milkrun::routing
