#include "milkrun/planner/support/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::size_t max_listed_errors = 1'000;
constexpr std::size_t max_quoted_columns = 60;
constexpr std::size_t max_compared_bytes = 64;
/// A misspelling may have one edit for so many letters.
constexpr std::size_t letters_per_edit = 3;
/// A word that starts or ends another counts as one edit away, and one more for so many letters.
constexpr std::size_t letters_per_overlap_edit = 9;
constexpr std::size_t shortest_overlap = 3;

/// Insertions, deletions, changes and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t& best = edits[i][j];
            best = i + j;
            if (i == 0 || j == 0) continue;
            best = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                             edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = std::min(best, edits[i - 2][j - 2] + 1);
        }
    }
    return edits.back().back();
}

}  // namespace

void Diagnostics::error(const std::string& place, const std::string& message) {
    ++error_count_;
    if (error_count_ <= max_listed_errors)
        errors_ += fmt::format("{}{}: {}", errors_.empty() ? "" : "\n", place, message);
}

void Diagnostics::warn(const std::string& place, const std::string& message) {
    const std::string text = place + ": " + message;
    if (std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end()) warnings_.push_back(text);
}

bool Diagnostics::overflowing() const {
    return error_count_ >= max_listed_errors;
}

void Diagnostics::stop_if_failed() const {
    if (error_count_ > max_listed_errors)
        throw InputError(fmt::format("{}\nand {} more errors.", errors_, error_count_ - max_listed_errors));
    if (failed()) throw InputError(errors_);
}

std::string place_in(const std::string& file, int line) {
    return line > 0 ? fmt::format("{}:{}", file, line) : file;
}

std::string quote(std::string_view text) {
    return '"' + shortened(printable(text), max_quoted_columns) + '"';
}

std::string_view closest(std::string_view word, std::span<const std::string_view> choices) {
    const std::string typed = folded(word.substr(0, max_compared_bytes));
    std::string_view best;
    std::size_t least = std::max<std::size_t>(1, typed.size() / letters_per_edit) + 1;
    for (const std::string_view choice : choices) {
        const std::string known = folded(choice.substr(0, max_compared_bytes));
        const bool overlaps =
            std::min(typed.size(), known.size()) >= shortest_overlap &&
            (typed.starts_with(known) || known.starts_with(typed) || known.ends_with(typed));
        std::size_t edits = edit_distance(typed, known);
        if (overlaps) edits = std::min(edits, 1 + typed.size() / letters_per_overlap_edit);
        if (edits >= least) continue;
        least = edits;
        best = choice;
    }
    return best;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> choices) {
    constexpr std::size_t most = 30;
    const std::string_view near = closest(word, choices);
    if (!near.empty()) return fmt::format("Did you mean {}?", quote(near));
    return fmt::format("Use one of: {}{}.", joined(choices.first(std::min(choices.size(), most)), ", "),
                       choices.size() > most ? ", .." : "");
}

}  // namespace milkrun::planner
