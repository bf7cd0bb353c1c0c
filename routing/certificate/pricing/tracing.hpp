#pragma once

#include "milkrun/routing/certificate/pricing/labelling.hpp"

namespace milkrun::routing {

/// Some walks with negative reduced cost, spread over the sites. The labelling's arcs must not be reversed.
[[nodiscard]] std::vector<Walk> best_walks(const WalkModel& model, const Labelling& labelling);

}  // namespace milkrun::routing
