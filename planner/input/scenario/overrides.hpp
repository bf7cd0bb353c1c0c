#pragma once

#include <optional>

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
    /// Whether it is about the hour at which the depot or a retailer opens or closes.
    [[nodiscard]] bool is_time_of_day() const;
    /// The last step of its key.
    [[nodiscard]] std::string_view field() const;
};

/// The product as a value's text. To 15 digits, so that 10% more than 3 is 3.3 and keeps its coarse demand
/// points.
[[nodiscard]] std::string scaled(double value, double factor);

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

}  // namespace milkrun::planner
