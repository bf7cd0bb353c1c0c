#pragma once

#include "milkrun/routing/certificate/grids.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

struct Certificate {
    std::optional<double> bound;    ///< On every feasible plan. None if there was no time for one.
    bool exact = false;             ///< The bound is the optimum.
    std::optional<Routes> cheaper;  ///< Than the plan given.
    std::vector<double> stages;     ///< The bound from each. `bound` is the best of them.
};

struct CertificateEffort {
    double work = 0;  ///< Infinite to go on until the deadline.
    /// Whether it works in several stages, and looks for a cheaper plan among their routes.
    bool thorough = false;
};

/// The work that the threads can do by the deadline.
[[nodiscard]] double work_in_time(const Control& control);

/// Solves a small problem without splits exactly, and bounds any other by column generation.
/// docs/certificate.md proves that the bound is true.
class Certifier {
public:
    /// Quick, so that the caller can learn whether a certificate is within reach before sharing out its time.
    Certifier(const Problem& problem, CertificateEffort effort);

    /// False if the problem is too large for the effort.
    [[nodiscard]] bool is_possible() const;

    /// Starts from a feasible plan. Without a deadline it stops by work done.
    [[nodiscard]] Certificate certify(const Routes& plan, const Control& control) const;
    /// The same by column generation alone.
    [[nodiscard]] Certificate generate_columns(const Routes& plan, const Control& control) const;

private:
    const Problem& problem_;
    CertificateEffort effort_;
    bool solves_exactly_;
    Grids grids_;
};

}  // namespace milkrun::routing
