#pragma once

#include <string>
#include <string_view>

namespace milkrun::planner {

// What is done to YAML's text around the parser, to make up for its gaps. Faults are thrown as InputError.

/// Finds the faults that the parser would take long to report, or would report obscurely.
void screen_yaml(const std::string& name, std::string_view text);

/// Writes escapes such as \ud83e\udd5b, which JSON has for one character, as YAML's \U0001F95B.
void join_escaped_halves(std::string& text);

/// Mends the escapes \_ and \N, which the parser leaves as single bytes.
[[nodiscard]] std::string with_whole_characters(std::string_view scalar);

/// Whether a quote opens at `start` that is never closed, or only after it has swallowed other keys.
[[nodiscard]] bool is_open_quote(std::string_view text, std::size_t start);

}  // namespace milkrun::planner
