#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun::planner {

/// Bad usage, input or output path. Each line gives a place, a cause and a way out.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
    InputError(const std::string& place, const std::string& message)
        : runtime_error(place + ": " + message) {}
};

/// Gathers what reading finds, so that one run reports all of it.
class Diagnostics {
public:
    void error(const std::string& place, const std::string& message);
    /// A likely mistake, or a guess. Goes to standard error.
    void warn(const std::string& place, const std::string& message);
    void take_warnings(const Diagnostics& other) {
        warnings_.insert(warnings_.end(), other.warnings_.begin(), other.warnings_.end());
    }
    /// What was read, or left out on purpose. Goes with the plan.
    void note(const std::string& message) { notes_.push_back(message); }

    [[nodiscard]] bool failed() const { return error_count_ > 0; }
    /// Whether further errors are only counted, so that no care need go into wording them.
    [[nodiscard]] bool overflowing() const;
    /// Throws InputError with all errors so far, if there are any.
    void stop_if_failed() const;

    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    std::string errors_;
    std::size_t error_count_ = 0;
    std::vector<std::string> warnings_;
    std::vector<std::string> notes_;
};

/// "file:line".
[[nodiscard]] std::string place_in(const std::string& file, int line);
/// A user's text in quotes, shortened and on one line.
[[nodiscard]] std::string quote(std::string_view text);
/// The choice that `word` is probably a misspelling of; empty if none is close.
[[nodiscard]] std::string_view closest(std::string_view word, std::span<const std::string_view> choices);
/// "Did you mean ...?" or else "Use one of: ...".
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string_view> choices);

}  // namespace milkrun::planner
