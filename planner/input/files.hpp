#pragma once

#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

/// A file's name, for messages, and its bytes.
struct File {
    std::string name;
    std::string bytes;
};

/// Throws InputError if it cannot be read, or is larger than `max_bytes`.
[[nodiscard]] File read_file(const std::string& path, std::size_t max_bytes);

/// The file's text in UTF-8, with \n for every line ending. A byte-order mark settles the encoding,
/// then `encoding` if given. Otherwise it is UTF-16, UTF-8, or with a warning Windows-1252; the
/// warning names `encoding_key` if there is one.
[[nodiscard]] std::string decode(File file, Diagnostics& diagnostics, const std::string& encoding = {},
                                 std::string_view encoding_key = {});

}  // namespace milkrun::planner
