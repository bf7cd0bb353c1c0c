#pragma once

#include "milkrun/routing/certificate/pricing/labelling.hpp"

namespace milkrun::routing {

/// By site: the most that any walk of the batch that calls there undercuts its duals by, for each unit of its
/// load. Each such walk is a half from `outward` joined to one from `homeward`, whose arcs are reversed
/// unless all legs are the same both ways. Empty if it had to stop.
///
/// With every site's duals lowered by so much for each of its units, no walk undercuts them: the bound of
/// Christofides, Mingozzi and Toth (1981), in which a site pays only for the faults of the duals near it.
[[nodiscard]] std::vector<float> excess_per_unit(const WalkModel& model, const Labelling& outward,
                                                 const Labelling& homeward, const Control& control);

}  // namespace milkrun::routing
