#pragma once

#include <memory>

#include "milkrun/planner/input/files.hpp"

namespace milkrun::planner {

/// A parsed YAML value. Aliases and merge keys are expanded, so no two values share anything.
struct Value {
    enum class Kind { null, scalar, list, map };
    Kind kind = Kind::null;
    std::string key;   ///< Within a map.
    std::string text;  ///< Of a scalar, as written.
    std::vector<Value> items;
    std::shared_ptr<const std::string> source;  ///< The file or the option that it comes from.
    int line = 0;

    [[nodiscard]] std::string place() const { return place_in(source ? *source : "", line); }
    [[nodiscard]] bool is_map() const { return kind == Kind::map; }
    [[nodiscard]] bool is_list() const { return kind == Kind::list; }
    [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }

    /// Null if this is no map, or the key is absent or has no value.
    [[nodiscard]] const Value* find(std::string_view name) const;
    /// Makes this a map, if it is null, and gives it the key, if it lacks it.
    Value& operator[](std::string_view name);
    /// On one line, in YAML's flow style.
    [[nodiscard]] std::string flow() const;
};

/// Throws InputError.
[[nodiscard]] Value parse_document(File file, Diagnostics& diagnostics);
/// A value typed on the command line. `source` names the option, for messages.
[[nodiscard]] Value parse_value(const std::string& text, const std::string& source);

/// Text as a YAML scalar: in quotes, unless it is safe without.
[[nodiscard]] std::string yaml_scalar(std::string_view text);

}  // namespace milkrun::planner
