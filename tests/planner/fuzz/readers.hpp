#pragma once

#include <span>
#include <string>
#include <vector>

namespace milkrun::planner {

/// One of the input readers, for fuzzing.
struct FuzzedReader {
    std::string_view name;
    /// Throws InputError for bytes that it refuses. Anything else that it throws is a bug.
    void (*read)(const std::string& bytes);
    std::vector<std::string> seeds;  ///< Inputs that it accepts.
};

[[nodiscard]] std::span<const FuzzedReader> fuzzed_readers();

}  // namespace milkrun::planner
