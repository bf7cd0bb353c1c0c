#pragma once

#include "milkrun/routing/certificate/pricing/batches.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

struct Certificate {
    std::optional<double> bound;    ///< On every feasible plan. None if there was no time for one.
    bool exact = false;             ///< The bound is the optimum.
    std::optional<Routes> cheaper;  ///< Than the plan given.
};

/// Solves a small problem without splits exactly, and bounds any other by column generation.
/// docs/certificate.md proves that the bound is true.
class Certifier {
public:
    /// Quick, so that the caller can learn whether a certificate is within reach before sharing out its time.
    explicit Certifier(const Problem& problem);

    /// False if the problem is too large.
    [[nodiscard]] bool is_possible() const { return solves_exactly_ || !grids_.empty(); }

    /// Starts from a feasible plan. Without a deadline it stops by work done.
    [[nodiscard]] Certificate certify(const Routes& plan, const Control& control) const;
    /// The same by column generation alone.
    [[nodiscard]] Certificate generate_columns(const Routes& plan, const Control& control) const;

private:
    [[nodiscard]] const PricingGrid& affordable_grid(double budget) const;

    const Problem& problem_;
    bool solves_exactly_;
    std::vector<PricingGrid> grids_;  ///< Those within the limits, the finest first.
};

}  // namespace milkrun::routing
