#pragma once

#include "milkrun/planner/input/scenario/document.hpp"

namespace milkrun::planner {

/// Readies the document for a new value of `key`, if that is about `depots`: a lone `depot` becomes the first
/// of the list, and a depot that the key names is added if it is new. A null for a whole depot closes it,
/// with the vehicle types based there, and a map changes the keys that it has. Returns whether the change is
/// then made. Throws InputError.
bool change_depots(const std::string& key, const Value& value, Value& document);

}  // namespace milkrun::planner
