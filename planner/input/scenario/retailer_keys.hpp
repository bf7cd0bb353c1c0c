#pragma once

#include "milkrun/planner/input/retailers/source.hpp"
#include "milkrun/planner/input/scenario/input_files.hpp"

namespace milkrun::planner {

/// A position, as the keys of a depot or a retailer give it.
struct Placed {
    Coordinates kind = Coordinates::none;
    routing::Position at;
};

[[nodiscard]] Placed read_position(const Section& section);
/// "lat and lon".
[[nodiscard]] const char* keys_of(Coordinates kind);

/// Retailers that the scenario lists itself. `wanted` is the depot's kind of coordinates.
[[nodiscard]] Sites read_listed_retailers(const Value& list, Coordinates wanted, bool needs_positions,
                                          Diagnostics& diagnostics);

/// What `retailers` says of its tables, if it is a path or a map. `settings` gives the time unit. The result
/// opens its tables through `files`, and refers to `top`. Throws InputError if it names no file.
[[nodiscard]] RetailerSource read_retailer_source(const Section& top, const inventory::Scenario& settings,
                                                  InputFiles& files);

}  // namespace milkrun::planner
