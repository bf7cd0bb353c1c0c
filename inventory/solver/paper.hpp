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

    /// The regional scheme that the scenario asks for, its routes made lawful. If that fails, the
    /// cost is infinite and the routes are those that could be made.
    [[nodiscard]] routing::PricedRoutes regional_plan(const routing::Control& control) const;

    /// Theorems 1 and 2, or why they do not apply.
    void add_upper_bounds(BoundsStudy& study) const;

private:
    [[nodiscard]] const routing::Partition& chosen_partition() const;

    const Model& model_;
    routing::CostFunction cost_;
    routing::Partition p1_;
    std::optional<routing::Partition> p2_;
};

/// Sets Bounds::lower and its source to the best of the bounds, none of which can exceed `cost`.
void settle(Bounds& bounds, double cost, const std::string& certificate_source = {});

}  // namespace milkrun::inventory
