#pragma once

#include "milkrun/inventory/solve.hpp"
#include "milkrun/inventory/solver/model.hpp"
#include "milkrun/routing/certificate/certify.hpp"

namespace milkrun::inventory {

/// The certificate that the options ask for, and its share of the effort.
class Proof {
public:
    Proof(const Model& model, const SolveOptions& options, const routing::Control& control);

    [[nodiscard]] ProofEffort effort() const { return effort_; }
    /// Of the time that is left.
    [[nodiscard]] double search_share() const { return search_share_; }
    /// Empty if none was asked for, or is within reach.
    [[nodiscard]] routing::Certificate certify(const routing::Routes& plan,
                                               const routing::Control& control) const;
    /// Says why a thorough certificate is not the best bound.
    void add_note(const Bounds& bounds, const routing::Control& control,
                  std::vector<std::string>& notes) const;

private:
    ProofEffort effort_ = ProofEffort::none;
    std::optional<routing::Certifier> certifier_;
    double search_share_ = 1;
    std::optional<routing::Clock::duration> most_time_;
};

}  // namespace milkrun::inventory
