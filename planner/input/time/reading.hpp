#pragma once

#include <optional>
#include <string>

namespace milkrun::planner {

/// What a text stands for, or else why it could not be read.
template <typename Meaning>
struct Reading {
    std::optional<Meaning> value;
    std::string fault;  ///< The cause and the remedy, worded to follow the text in quotes.
};

}  // namespace milkrun::planner
