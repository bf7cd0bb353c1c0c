#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/solver/model.hpp"

namespace milkrun::inventory {

/// The paper's theory applied to a scenario. Under further rules it works on a relaxation that has
/// the form of §4: the largest capacity, the cheapest charges and the least holding cost.
class PaperModel {
public:
    /// The scenario must have passed refuse_impossible.
    explicit PaperModel(const Model& model);

    /// V1 and V2, where they are true bounds and within reach.
    [[nodiscard]] Bounds bounds() const;

    /// The regional scheme that the scenario asks for, its routes made feasible. If that fails, the
    /// cost is infinite and the routes are those that could be made.
    [[nodiscard]] routing::PricedRoutes regional_plan(const routing::Control& control) const;

    /// Theorems 1 and 2, or why they do not apply.
    void add_upper_bounds(BoundsStudy& study) const;

private:
    [[nodiscard]] routing::Partition chosen_partition() const;
    [[nodiscard]] routing::Partition solve_p1(routing::Points capacity, std::optional<int> routes) const;
    [[nodiscard]] std::optional<routing::Partition> solve_p2(routing::Points capacity,
                                                             std::optional<int> routes) const;

    const Model& model_;
    routing::Points scale_;  ///< The model's points in one of the paper's.
    PointGrid grid_;
    routing::RadialPoints radial_;
    routing::CostFunction cost_;
};

}  // namespace milkrun::inventory
