#pragma once

#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// An instance of the 12th DIMACS challenge's inventory-routing track, as the YAML scenario that it stands
/// for. Each site stays on its line, so that later messages point to the right place. Throws InputError.
[[nodiscard]] File dimacs_as_yaml(File file, Diagnostics& diagnostics);

}  // namespace milkrun::planner
