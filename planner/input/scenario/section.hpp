#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/input/scenario/document.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

/// The keys of every map in a scenario, by the map's path. "[]" stands for an entry of a list. A test
/// keeps the JSON Schema in step with this.
[[nodiscard]] const std::map<std::string_view, Words>& scenario_keys();

/// A word that a key may have, and what it stands for.
template <typename Meaning>
struct Choice {
    std::string_view word;
    Meaning meaning;
};

/// Reads one map of a scenario. Unknown keys and bad values are reported, and read as absent.
class Section {
public:
    /// `value` may be null, for a map that was left out. `path` is a key of scenario_keys().
    Section(const Value* value, std::string_view path, const Value& parent, Diagnostics& diagnostics);

    [[nodiscard]] Section child(std::string_view key) const;
    [[nodiscard]] const Value* find(std::string_view key) const {
        return value_ != nullptr ? value_->find(key) : nullptr;
    }
    /// Whether the key is there, with null for its value.
    [[nodiscard]] bool is_null(std::string_view key) const;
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
    /// Hours.
    [[nodiscard]] std::optional<double> duration(std::string_view key, Range range) const;
    [[nodiscard]] std::optional<inventory::Weekdays> days(std::string_view key) const;
    [[nodiscard]] std::optional<std::chrono::sys_days> date(std::string_view key) const;
    [[nodiscard]] std::optional<bool> flag(std::string_view key) const;
    template <typename Meaning>
    [[nodiscard]] std::optional<Meaning> choice(std::string_view key,
                                                std::initializer_list<Choice<Meaning>> choices) const {
        Words words;
        for (const Choice<Meaning>& entry : choices) words.push_back(entry.word);
        const std::optional<std::string_view> word = word_among(key, words);
        for (const Choice<Meaning>& entry : choices) {
            if (entry.word == word) return entry.meaning;
        }
        return std::nullopt;
    }

private:
    /// The one of `words` that the value is, in any case.
    [[nodiscard]] std::optional<std::string_view> word_among(std::string_view key, const Words& words) const;

    const Value* value_;
    const Value& anchor_;  ///< What a missing key is reported against.
    std::string_view path_;
    Diagnostics& diagnostics_;
};

/// None, with a report under `name`, if the value is no number in the range.
[[nodiscard]] std::optional<double> read_number(const Value& value, const std::string& name, Range range,
                                                Diagnostics& diagnostics);

}  // namespace milkrun::planner
