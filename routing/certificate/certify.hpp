#pragma once

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

inline constexpr int max_certified_sites = 3'500;

struct Certificate {
    std::optional<double> bound;  ///< On every lawful plan. None if there was no time for one.
    bool exact = false;           ///< The bound is the optimum.
    bool too_large = false;
    std::optional<Routes> cheaper;  ///< Than the plan given.
};

/// Solves a small problem without splits exactly, and bounds any other by column generation.
[[nodiscard]] Certificate certify(const Problem& problem, const Routes& plan, const Control& control);

/// Column generation alone, started from a lawful plan. Without a deadline it stops by work done.
[[nodiscard]] Certificate generate_columns(const Problem& problem, const Routes& plan,
                                           const Control& control);

}  // namespace milkrun::routing
