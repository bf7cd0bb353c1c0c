#pragma once

#include "milkrun/routing/certificate/pricing/pricing.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Work is counted in steps of pricing: one leg in one band, or about a nanosecond on two cores.
inline constexpr double max_exact_work = 8e9;
/// The work of one exact pricing.
[[nodiscard]] double exact_work(const WalkModel& model);

/// Prices all bands in parallel, either roughly for new walks, or exactly for a bound as well.
class PricingRounds {
public:
    PricingRounds(const WalkModel& model, std::vector<Position> plane, const Control& control);

    /// Cuts the map at random into cells of at most `size` sites, and prices within each. That is
    /// quick, and spreads the new walks over the map.
    [[nodiscard]] std::vector<Walk> in_cells(const Prices& prices, int size);
    [[nodiscard]] double cell_work(int size) const;

    struct Exact {
        std::vector<Walk> walks;
        std::optional<double> bound;  ///< The Lagrangian bound at these prices. None if time ran out.
    };
    [[nodiscard]] Exact exactly(const Prices& prices);

private:
    void halve(std::span<int> sites, int size, std::vector<std::vector<int>>& cells);
    void run(std::size_t count, const std::function<void(std::size_t, Scratch&)>& task);
    [[nodiscard]] std::vector<Walk> best_of(std::vector<Priced>& results, const Prices& prices) const;

    const WalkModel& model_;
    std::vector<Position> plane_;
    const Control& control_;
    std::vector<int> sites_;
    std::vector<Band> rough_;
    std::vector<Band> fine_;
    std::vector<Scratch> scratches_;
    Random random_{1};
};

}  // namespace milkrun::routing
