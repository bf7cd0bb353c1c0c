#pragma once

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/scenario/document.hpp"

namespace milkrun::planner {

/// A new value for a key, or a change to it such as +20%.
struct Override {
    std::string key;
    Value value;

    /// What a percentage multiplies by; none for a plain value.
    [[nodiscard]] std::optional<double> factor() const;
    /// Whether it is about a field of the retailers, which may come from a file.
    [[nodiscard]] bool is_for_retailers() const;
};

using Overrides = std::vector<Override>;

/// One key of a sweep, with an override for each of its values.
using Axis = Overrides;

/// From KEY=VALUE, as given to `option`. Throws InputError.
[[nodiscard]] Override parse_override(const std::string& text, std::string_view option);

/// From KEY=V1,V2,... Commas within brackets do not part values.
[[nodiscard]] Axis parse_axis(const std::string& text);

/// Changes the document, unless the override is for retailers. Within a list of vehicle types or
/// bands, a step of the key may be a name or a number from 1; without one, every entry changes.
void apply(const Override& change, Value& document, Diagnostics& diagnostics);

/// Changes retailers.ID.FIELD, or retailers.FIELD of all of them.
void apply(const Override& change, inventory::Scenario& scenario, Diagnostics& diagnostics);

}  // namespace milkrun::planner
