#pragma once

#include <cstdint>

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing {

struct SearchOptions {
    std::uint64_t seed = 1;
    /// Over all workers; a step is the work of a typical ruin and recreate. None means default_steps, or the
    /// time there is if there is a deadline.
    std::optional<std::int64_t> steps;
    /// The starts are good plans for a problem much like this one: refine them, with a quarter of the steps.
    bool warm = false;
};

[[nodiscard]] std::int64_t default_steps(int sites);

/// The cheapest routes found, never dearer than any of the lawful `starts`, of which there must be
/// at least one. Without a deadline, the result does not depend on the number of threads.
[[nodiscard]] Routes search(const Problem& problem, std::vector<Routes> starts, const SearchOptions& options,
                            const Control& control);

}  // namespace milkrun::routing
