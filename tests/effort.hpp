#pragma once

#include <algorithm>

/// Sanitizers and assertions slow the searches about fortyfold. So under them a property test draws only its
/// first few cases, and a test that needs one long search is skipped.
inline constexpr bool sanitized = MILKRUN_SANITIZED;

/// For the number of random cases, and for how many of them must count.
constexpr int rounds(int usual) {
    constexpr int fewer = 6;
    return sanitized ? std::max(1, usual / fewer) : usual;
}
