#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/routing/support/random.hpp"
#include "near.hpp"
#include "planner/fuzz/readers.hpp"

namespace milkrun::planner {
namespace {

std::string mutated(std::string bytes, routing::Random& random) {
    constexpr std::string_view letters = "0159,.;:\"'\n\t -+e[]{}<>&*%=\xC3\xFF";
    for (int edits = 1 + random.below(3); edits > 0 && !bytes.empty(); --edits) {
        const std::size_t at = random.below(bytes.size());
        const int kind = random.below(4);
        if (kind == 0) bytes[at] = letters[random.below(letters.size())];
        if (kind == 1) bytes.erase(at, 1 + random.below(12));
        if (kind == 2) bytes.insert(at, bytes.substr(random.below(bytes.size()), 1 + random.below(20)));
        if (kind == 3) bytes.insert(at, 1 + random.below(2), letters[random.below(letters.size())]);
    }
    return bytes;
}

TEST_CASE("every reader accepts its seeds, and reads or refuses their mutations") {
    routing::Random random(1);
    for (const FuzzedReader& reader : fuzzed_readers()) {
        CAPTURE(reader.name);
        for (const std::string& seed : reader.seeds) CHECK_NOTHROW(reader.read(seed));
        int refused = 0;
        for (int round = 0; round < 600; ++round) {
            try {
                reader.read(mutated(reader.seeds[round % reader.seeds.size()], random));
            } catch (const InputError&) {
                ++refused;
            }
        }
        CHECK(refused > 0);
        CHECK(refused < 600);
    }
}

}  // namespace
}  // namespace milkrun::planner
