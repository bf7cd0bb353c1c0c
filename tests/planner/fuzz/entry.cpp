// libFuzzer's entry points. The program's name, such as fuzz_table, chooses the reader. If the first
// argument is a folder, the reader's seeds are written into it.

#include <cstdint>
#include <filesystem>
#include <fstream>

#include "milkrun/planner/support/diagnostics.hpp"
#include "planner/fuzz/readers.hpp"

namespace {

const milkrun::planner::FuzzedReader* chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the names.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
    for (const auto& reader : milkrun::planner::fuzzed_readers()) {
        if (std::string_view((*arguments)[0]).ends_with(reader.name)) chosen = &reader;
    }
    if (chosen == nullptr)
        throw std::invalid_argument("run this under the name of a reader, such as fuzz_table");
    if (*count < 2 || !std::filesystem::is_directory((*arguments)[1])) return 0;
    int number = 0;
    for (const std::string& seed : chosen->seeds) {
        std::ofstream(std::filesystem::path((*arguments)[1]) / ("seed-" + std::to_string(++number)),
                      std::ios::binary)
            << seed;
    }
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        chosen->read(std::string(data, data + size));
    } catch (const milkrun::planner::InputError&) {
        return 0;  // A refusal is a right answer.
    }
    return 0;
}
