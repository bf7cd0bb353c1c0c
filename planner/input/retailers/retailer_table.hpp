#pragma once

#include "milkrun/planner/input/retailers/source.hpp"

namespace milkrun::planner {

/// The retailers from their table, the tables joined to it, their history and their defaults, in that order.
/// Bad rows are reported, all in one run. Throws InputError where there is no reading on.
[[nodiscard]] Sites read_retailers(const RetailerSource& source, Diagnostics& diagnostics);

}  // namespace milkrun::planner
