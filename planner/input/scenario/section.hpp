#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/input/scenario/document.hpp"

namespace milkrun::planner {

using Words = std::vector<std::string_view>;

/// The keys of every map in a scenario, by the map's path. "[]" stands for an entry of a list. A test
/// keeps the JSON Schema in step with this.
[[nodiscard]] const std::map<std::string_view, Words>& scenario_keys();

/// Reads one map of a scenario. Unknown keys and bad values are reported, and read as absent.
class Section {
public:
    /// `value` may be null, for a map that was left out. `path` is a key of scenario_keys().
    Section(const Value* value, std::string_view path, const Value& parent, Diagnostics& diagnostics);

    [[nodiscard]] Section child(std::string_view key) const;
    [[nodiscard]] const Value* find(std::string_view key) const {
        return value_ != nullptr ? value_->find(key) : nullptr;
    }
    [[nodiscard]] bool present() const { return value_ != nullptr; }
    [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }
    /// Of the key if it is there, else of the map.
    [[nodiscard]] std::string place(std::string_view key = {}) const;
    /// "costs.holding".
    [[nodiscard]] std::string name(std::string_view key) const;

    /// Reports the key if it is absent. `example` is a value that would do.
    void require(std::string_view key, std::string_view example) const;
    void error(std::string_view key, const std::string& message) const;

    [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
    [[nodiscard]] std::optional<double> number(std::string_view key, Range range) const;
    [[nodiscard]] std::optional<std::int64_t> whole(std::string_view key, std::int64_t least,
                                                    std::int64_t most) const;
    [[nodiscard]] std::optional<bool> flag(std::string_view key) const;
    /// The index of the value among `choices`.
    [[nodiscard]] std::optional<std::size_t> choice(std::string_view key, const Words& choices) const;

private:
    const Value* value_;
    const Value& anchor_;  ///< What a missing key is reported against.
    std::string_view path_;
    Diagnostics& diagnostics_;
};

/// None, with a report under `name`, if the value is no number in the range.
[[nodiscard]] std::optional<double> read_number(const Value& value, const std::string& name, Range range,
                                                Diagnostics& diagnostics);

}  // namespace milkrun::planner
